import { culpritIndex } from '../rules/culprit';
import type { Secrets } from '../secrets/secrets';
import { envFileIn } from '../files/env-names';
import type { Sources } from '../files/sources';
import { missingKeysAt } from '../trace/frame-values';
import type { ParsedError } from '../trace/model';
import type { Surroundings } from './explainer';

export function surroundingsOf(parsed: ParsedError, sources: Sources, secrets: Secrets): Surroundings {
  const culprit = parsed.site ?? parsed.trace[culpritIndex(parsed.trace, parsed)];
  return {
    culprit,
    missingKeys: missingKeysAt(parsed, culprit),
    cwd: sources.cwd,
    foreign: sources.foreign,
    sourceOf: (frame) => sources.fileAsRun(frame),
    sourceAt: (path) => sources.unchangedFile(path),
    entry: sources.program?.entry,
    nodeVersion: sources.program?.nodeVersion,
    variableNames: () => sources.program?.variableNames(),
    envFile: (folder) => (sources.program && !sources.foreign ? envFileIn(folder) : undefined),
    listensOn: (port, host) => sources.program?.listensOn(port, host),
    workingDirectory: () => sources.program?.workingDirectory(),
    acceptsFlag: (flag) => sources.program?.acceptsFlag(flag) ?? false,
    read: (path) => (sources.files.source(path) ?? sources.files.json(path))?.text,
    list: sources.files.list,
    isSecret: (key) => secrets.isKey(key),
    hide: (value) => secrets.hide(value),
  };
}
