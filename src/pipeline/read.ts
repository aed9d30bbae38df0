/** Runs the stages from a thrown value to its explained model. It reads the process, so that they need not. */
import { watchForEdits } from '../explain/edits';
import { explainErrors } from '../explain/explain';
import { treatCommandAsApp } from './installed-command';
import { maskModel } from './mask-model';
import { aliasedPath } from '../rules/aliases';
import { applyRules } from '../rules/apply';
import { withFormerPaths } from '../rules/former-paths';
import { noteMappedName } from '../rules/renamed';
import { isLearning, learning, type Learning } from '../secrets/learning';
import { NO_ENVIRONMENT, type Environment } from '../secrets/environment';
import { NO_SECRETS } from '../secrets/secrets';
import { cwdOf, defaultSettings, type Settings } from '../settings/settings';
import type { SourceFile } from '../files/files';
import type { MappedSite } from '../files/maps';
import { Sources } from '../files/sources';
import { reasonOf } from '../text/wording';
import { normalisePath, type CallSite } from '../trace/call-site';
import { CAPTURES, type Captures } from '../trace/captured';
import { frameOf } from '../trace/frame';
import { addValues } from '../trace/frame-values';
import type { Frame, ParsedError } from '../trace/model';
import type { QuotedLine } from '../trace/quotation';
import { rawStack } from './raw-stacks';
import { recentFiles } from './recent-files';
import { readTree } from '../trace/read-tree';

/** A parsed error, with the files that were read for it. */
export interface Reading {
  parsed: ParsedError;
  sources: Sources;
  /** What was learnt of its secrets. */
  secrets: Learning;
}

/** What a host knows of an error beside the error itself. */
export interface Known {
  /** Stands in for the value's own. */
  stack?: string;
  quotation?: QuotedLine;
  files?: SourceFile[];
}

/** Models that callers hold, which are drawn as they stand when they come back. */
const handedOut = new WeakMap<object, Reading>();

/** Settings for one error. What they mask in one call, they mask in all that follow. */
export function forOneError(settings: Settings): Settings & { secrets: Learning } {
  const { secrets } = settings;
  if (isLearning(secrets)) return { ...settings, secrets };
  // A log comes from another process, which had another environment.
  const environment =
    settings.sourceRoot === undefined && secrets !== NO_SECRETS ? ownEnvironment() : NO_ENVIRONMENT;
  return { ...settings, secrets: learning(secrets, environment, normalisePath(cwdOf(settings))) };
}

/** Learns a value's secrets, and calls none of the user's filters and plugins. */
export function learnFrom(value: unknown, secrets: Learning): void {
  const toFrame = (site: CallSite): Frame => frameOf(site, { cwd: '/', bracketedPaths: false });
  readTree(value, { secrets, toFrame, stackOf: rawStack, quoteStrings: false, readLogged: true });
}

export function read(value: unknown, given: Settings, { stack, quotation, files }: Known = {}): Reading {
  const known = handedOut.get(value as object);
  if (known) return known;
  const settings = forOneError(given);
  const cwd = normalisePath(cwdOf(settings));
  const { secrets, bracketedPaths, sourceRoot: root } = settings;
  // With this flag Node maps this process's stacks, and a second mapping would move them again.
  const mapped = root === undefined && process.sourceMapsEnabled === true;
  const mappedScripts = mapped
    ? () => [...process.argv.slice(1, 2), ...Object.keys(require.cache ?? {})]
    : undefined;
  const sources = new Sources({
    cwd,
    root,
    map: settings.sourceMaps,
    excerpts: settings.source,
    mappedScripts,
    given: files,
    files: settings.sharesFiles ? recentFiles(cwd, root) : undefined,
    aliasOf: settings.aliases.length > 0 ? (path) => aliasedPath(path, settings.aliases) : undefined,
  });
  const frameOptions = { cwd, bracketedPaths };
  const formerPaths = new Map<Frame, string>();
  const describe = (site: MappedSite): Frame => {
    const frame = frameOf(site, frameOptions);
    if (site.formerPath !== undefined) formerPaths.set(frame, site.formerPath);
    if (site.generated) noteMappedName(frame);
    return frame;
  };
  const toFrame = (site: CallSite): Frame => describe(sources.original(site));
  const parsed = readTree(value, {
    secrets,
    toFrame,
    stackOf: (error) => (error === value ? stack : undefined) ?? rawStack(error),
    quoteStrings: settings.quoteStrings,
    readLogged: settings.readLogged,
  });
  const thrownAt =
    quotation && !quotation.site.path!.startsWith('node:') && sources.quote(quotation, stacksAreRewritten());
  if (thrownAt) parsed.thrownAt = describe(thrownAt);
  // A log is another process's, and pretty-error's brackets go by the path alone.
  if (root === undefined && !bracketedPaths) treatCommandAsApp(parsed);
  const captures = root === undefined ? capturesOfProcess() : undefined;
  if (captures) addValues(parsed, captures, { secrets, toFrame });
  const learnt = secrets.learnt();
  if (learnt > 0) maskModel(parsed, secrets.known);
  if (settings.parsedErrorFilters.length > 0) watchForEdits(parsed);
  applyRules(parsed, withFormerPaths(settings, formerPaths, cwd), cwd);
  explainErrors(parsed, settings, sources);
  if (secrets.learnt() > learnt) {
    maskModel(parsed, secrets.known);
    // Masking is no edit, and the explanations have given way to the filters' edits already.
    if (settings.parsedErrorFilters.length > 0) watchForEdits(parsed);
  }
  if (settings.notices.length > 0)
    parsed.notices = [...(parsed.notices ?? []), ...settings.notices.map(({ text }) => text)];
  return { parsed, sources, secrets };
}

export function parse(value: unknown, settings: Settings): ParsedError {
  const reading = orWithDefaults(value, settings, (made) => made);
  handedOut.set(reading.parsed, reading);
  watchForEdits(reading.parsed);
  return reading.parsed;
}

export function capturesOfProcess(): Captures | undefined {
  return (process as { [CAPTURES]?: Captures })[CAPTURES];
}

function ownEnvironment(): Environment {
  try {
    if (process.versions.deno) Reflect.ownKeys(process.env);
    return process.env;
  } catch {
    // Deno refuses a program that has no permission.
    return NO_ENVIRONMENT;
  }
}

function stacksAreRewritten(): boolean {
  const { prepareStackTrace } = Error;
  return prepareStackTrace !== undefined && prepareStackTrace.name !== 'ErrorPrepareStackTrace';
}

/** Where a theme or an edit to the model makes `use` fail, tries again without them, with a line that says why. */
export function orWithDefaults<Result>(
  value: unknown,
  settings: Settings,
  use: (reading: Reading, used: Settings) => Result,
): Result {
  try {
    return use(read(value, settings), settings);
  } catch (failure) {
    const { stylesheet, engine } = defaultSettings();
    const model = handedOut.get(value as object)?.parsed;
    const thrown = model ? model.error : value;
    const { secrets } = forOneError(settings);
    learnFrom(thrown, secrets);
    const text = secrets.mask(`styled-error drew this with its defaults: ${reasonOf(failure)}`);
    const safe = {
      ...settings,
      secrets,
      stylesheet,
      engine,
      plugins: [],
      filters: [],
      parsedErrorFilters: [],
      notices: [...settings.notices, { text }],
    };
    return use(read(thrown, safe), safe);
  }
}
