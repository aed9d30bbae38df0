import { rangeOf } from '../../syntax/nodes';
import type { Explainer } from '../explainer';
import { failedRequest, writtenImport } from './failed-request';
import { specifierFix } from './import-fixes';
import { adviceFor } from './missing-module';
import { packageAround } from './paths';

/** Shows an import that no frame leads to, and folds the fields that repeat the message. */
export const failedImport: Explainer = {
  name: 'failed-import',
  explain(parsed, surroundings) {
    const request = failedRequest(parsed);
    if (!request) return undefined;
    const { url, requireStack } = parsed.properties;
    const covers: string[] = [];
    if (typeof url === 'string' && url.startsWith('file:') && !/[?#]/.test(url)) covers.push('url');
    if (Array.isArray(requireStack) && requireStack.every((path) => parsed.message.includes(`\n- ${path}`)))
      covers.push('requireStack');

    const path = request.importer;
    if (path === undefined || packageAround(path)) return { covers };
    const meant = adviceFor(parsed, surroundings)?.meant;
    const isOnStack = parsed.trace.some((frame) => frame.path === path);
    const written = meant || !isOnStack ? writtenImport(request, surroundings) : undefined;
    const fixes = written && meant ? specifierFix(written, meant) : undefined;
    if (!written || isOnStack) return { covers, fixes };
    const text = parsed.code === 'ERR_UNSUPPORTED_DIR_IMPORT' ? 'is a folder' : 'not found';
    const label = { ...rangeOf(written.source), text, primary: true };
    return { covers, fixes, snippets: [{ path, labels: [label] }] };
  },
};
