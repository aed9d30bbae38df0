import { rangeOf } from '../../syntax/nodes';
import type { Explainer } from '../explainer';
import { failedRequest, writtenImport } from './failed-request';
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
    if (path === undefined || packageAround(path) || parsed.trace.some((frame) => frame.path === path))
      return { covers };
    const written = writtenImport(request, surroundings);
    if (!written) return { covers };
    const text = parsed.code === 'ERR_UNSUPPORTED_DIR_IMPORT' ? 'is a folder' : 'not found';
    const label = { ...rangeOf(written.source), text, primary: true };
    return { covers, snippets: [{ path, labels: [label] }] };
  },
};
