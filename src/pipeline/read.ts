/** Runs the stages from a thrown value to its explained model. It reads the process, so that they need not. */
import { types } from 'node:util';
import { watchForEdits } from '../explain/edits';
import { explainErrors } from '../explain/explain';
import { treatCommandAsApp } from './installed-command';
import { maskModel } from './mask-model';
import { aliasedPath } from '../rules/aliases';
import { applyRules } from '../rules/apply';
import { withFormerPaths } from '../rules/former-paths';
import { noteMappedName } from '../rules/renamed';
import { SecretCollector } from '../secrets/collector';
import { NO_ENVIRONMENT, type Environment } from '../secrets/environment';
import { NO_SECRETS, type Secrets } from '../secrets/secrets';
import { cwdOf, defaultSettings, type Settings } from '../settings/settings';
import type { SourceFile } from '../files/files';
import type { MappedSite } from '../files/maps';
import { Sources, type RunningProgram } from '../files/sources';
import { reasonOf } from '../text/wording';
import { normalisePath, type CallSite } from '../trace/call-site';
import { CAPTURES, type Captures } from '../trace/captured';
import { frameOf } from '../trace/frame';
import { addValues } from '../trace/frame-values';
import { attach, type Frame, type ParsedError } from '../trace/model';
import type { QuotedLine } from '../trace/quotation';
import { rawStack } from './raw-stacks';
import { recentFiles } from './recent-files';
import { addStarts } from '../trace/started-at';
import { readTree } from '../trace/read-tree';
import { listensOn } from './own-ports';

/** A parsed error, with the files that were read for it and the secrets that were collected from it. */
export interface ReadResult {
  parsed: ParsedError;
  sources: Sources;
  collector: SecretCollector;
}

/** What a host knows of an error beside the error itself. */
export interface HostContext {
  /** Stands in for the value's own. */
  stack?: string;
  quotation?: QuotedLine;
  files?: SourceFile[];
}

/** Settings for one report, whose parts may quote each other's secrets: a request and its error, or a log record's errors. */
export interface ReportSettings extends Settings {
  readonly collector: SecretCollector;
}

/** A model that `parse()` gives out holds the result that it is part of, and is drawn as it stands when it comes back. */
const RESULT = Symbol('result');

export function withCollector(settings: Settings | ReportSettings): ReportSettings {
  if ('collector' in settings) return settings;
  const { secrets, sourceRoot } = settings;
  // A log comes from another process, which had another environment.
  const environment = sourceRoot === undefined && secrets !== NO_SECRETS ? ownEnvironment() : NO_ENVIRONMENT;
  // V8 is slow to add a field after a spread, and to copy the result.
  return {
    collector: new SecretCollector(secrets, environment, normalisePath(cwdOf(settings))),
    ...settings,
  };
}

/** Collects a value's secrets, and calls none of the user's filters and plugins. */
export function collectSecrets(value: unknown, { recorder }: SecretCollector): void {
  const toFrame = (site: CallSite): Frame => frameOf(site, { cwd: '/', bracketedPaths: false });
  readTree(value, { secrets: recorder, toFrame, stackOf: rawStack, quoteStrings: false, readLogged: true });
}

/** The mask for drawing a model, which may have been read with other settings. */
export function secretsToDraw({ collector }: ReadResult, settings: Settings | ReportSettings): Secrets {
  if ('collector' in settings && settings.collector !== collector)
    return collector.addedTo(settings.collector.secrets());
  if (settings.secrets === NO_SECRETS) return NO_SECRETS;
  return settings.secrets === collector.configured
    ? collector.secrets()
    : collector.addedTo(settings.secrets);
}

export function read(value: unknown, given: Settings, context: HostContext = {}): ReadResult {
  const earlier = resultBehind(value);
  if (earlier) return earlier;
  const settings = withCollector(given);
  const { collector } = settings;
  const cwd = normalisePath(cwdOf(settings));
  const sources = sourcesFor(settings, cwd, context.files);
  const { parsed, formerPaths } = buildModel(value, settings, sources, context);

  // All that the value, its frames, the request and the environment give away has been collected by now.
  const collected = collector.count;
  if (collected > 0) maskModel(parsed, collector.valuesOnly());

  const hasFilters = settings.parsedErrorFilters.length > 0;
  if (hasFilters) watchForEdits(parsed);
  // Callbacks and explainers can read the raw error, so the text that they add is raw too.
  const recording = { ...settings, secrets: collector.recorder };
  applyRules(parsed, withFormerPaths(recording, formerPaths, cwd), cwd);
  explainErrors(parsed, recording, sources);
  // Only an explainer knows, for example, that the value which a validator quotes is a password.
  if (collector.count > collected) {
    maskModel(parsed, collector.valuesOnly());
    // Masking is no edit, and the explanations have given way to the filters' edits already.
    if (hasFilters) watchForEdits(parsed);
  }
  if (settings.notices.length > 0)
    parsed.notices = [...(parsed.notices ?? []), ...settings.notices.map(({ text }) => text)];
  return { parsed, sources, collector };
}

function workingDirectory(): string | undefined {
  try {
    return normalisePath(process.cwd());
  } catch {
    // It has been removed.
    return undefined;
  }
}

function runningProgram(): RunningProgram {
  const [, entry] = process.argv;
  return {
    entry: entry && normalisePath(entry),
    nodeVersion: process.versions.node,
    variableNames: () => Object.keys(process.env),
    listensOn,
    workingDirectory,
    acceptsFlag: (flag) => process.allowedNodeEnvironmentFlags.has(flag),
  };
}

function sourcesFor(settings: Settings, cwd: string, files: SourceFile[] | undefined): Sources {
  const root = settings.sourceRoot;
  // With this flag Node maps this process's stacks, and a second mapping would move them again.
  const mapped = root === undefined && process.sourceMapsEnabled === true;
  const mappedScripts = mapped
    ? () => [...process.argv.slice(1, 2), ...Object.keys(require.cache ?? {})]
    : undefined;
  return new Sources({
    cwd,
    root,
    program: root === undefined ? runningProgram() : undefined,
    map: settings.sourceMaps,
    excerpts: settings.source,
    mappedScripts,
    given: files,
    files: settings.sharesFiles ? recentFiles(cwd, root) : undefined,
    aliasOf: settings.aliases.length > 0 ? (path) => aliasedPath(path, settings.aliases) : undefined,
  });
}

/** Copies the value and its captured values into a model, and collects their secrets on the way. */
function buildModel(
  value: unknown,
  settings: ReportSettings,
  sources: Sources,
  { stack, quotation }: HostContext,
): { parsed: ParsedError; formerPaths: Map<Frame, string> } {
  const { collector, bracketedPaths, sourceRoot: root } = settings;
  const frameOptions = { cwd: sources.cwd, bracketedPaths };
  const formerPaths = new Map<Frame, string>();
  const describe = (site: MappedSite): Frame => {
    const frame = frameOf(site, frameOptions);
    if (site.formerPath !== undefined) formerPaths.set(frame, site.formerPath);
    if (site.generated) noteMappedName(frame);
    return frame;
  };
  const toFrame = (site: CallSite): Frame => describe(sources.original(site));
  const parsed = readTree(value, {
    secrets: collector.recorder,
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
  if (captures) addValues(parsed, captures, { collector, toFrame });
  if (captures) addStarts(parsed, captures, { secrets: collector.recorder, toFrame, stackOf: rawStack });
  return { parsed, formerPaths };
}

export function parse(value: unknown, settings: Settings): ParsedError {
  return modelOf(orWithDefaults(value, settings, (made) => made));
}

/** A model that any output draws as it stands. */
export function modelOf(reading: ReadResult): ParsedError {
  attach(reading.parsed, RESULT, reading);
  watchForEdits(reading.parsed);
  return reading.parsed;
}

function resultBehind(value: unknown): ReadResult | undefined {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return undefined;
  const result = Object.getOwnPropertyDescriptor(value, RESULT)?.value as ReadResult | undefined;
  // A clone that copies every descriptor is another value.
  return result?.parsed === value ? result : undefined;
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
  use: (reading: ReadResult, used: Settings) => Result,
): Result {
  try {
    return use(read(value, settings), settings);
  } catch (failure) {
    const { stylesheet, engine } = defaultSettings();
    const model = resultBehind(value)?.parsed;
    const thrown = model ? model.error : value;
    const { collector } = withCollector(settings);
    collectSecrets(thrown, collector);
    const text = collector.recorder.mask(`styled-error drew this with its defaults: ${reasonOf(failure)}`);
    const safe = {
      ...settings,
      collector,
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
