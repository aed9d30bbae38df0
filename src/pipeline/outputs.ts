/** Runs the stages. This is the edge: it reads the process, and the stages take what they need as arguments. */
import { placed } from '../document/details-view';
import { copyOf, type Element } from '../document/element';
import { errorView } from '../document/error-view';
import type { SectionPlugin } from '../document/plugin';
import { unstyledText } from './unstyled-text';
import { watchForEdits } from '../explain/edits';
import { explainErrors } from '../explain/explain';
import { maskModel } from './mask-model';
import { drawPage, type Page } from '../render/html/page';
import { fileLink } from '../render/links';
import { drawMarkdown, fencedMarkdown } from '../render/markdown/report';
import { drawWithRenderKid } from '../render/renderkid';
import { boxesOf } from '../render/terminal/boxes';
import { screenOf, type Screen, type Stream } from '../render/terminal/capabilities';
import { layOut } from '../render/terminal/layout';
import { paint } from '../render/terminal/paint';
import { applyRules } from '../rules/apply';
import { runtimeName } from './runtime-name';
import { isLearning, learning, secretsToDraw, type Environment, type Learning } from '../secrets/learning';
import { NO_SECRETS } from '../secrets/secrets';
import { cwdOf, defaultSettings, type Settings } from '../settings/settings';
import type { SourceFile } from '../source/files';
import { Sources } from '../source/sources';
import { reasonOf } from '../text/wording';
import { normalisePath, type CallSite } from '../trace/call-site';
import { CAPTURES, type Captures } from '../trace/captured';
import { frameOf } from '../trace/frame';
import { addValues } from '../trace/frame-values';
import type { Frame, ParsedError } from '../trace/model';
import type { QuotedLine } from '../trace/quotation';
import { rawStack } from './raw-stacks';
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

export interface TextOptions {
  /** Where the text is going, if not to the settings' stream. */
  stream?: Stream;
  /** Overrides the settings' `colors`. */
  colors?: boolean;
  /** Sections for this rendering alone. */
  plugins?: SectionPlugin[];
}

/** Cells of an excerpt's row that its gutter and indent take, and the most that its code may take. */
const GUTTER = 16;
const WIDEST_CODE = 160;
const NARROWEST_CODE = 24;

/** Models that callers hold, which are drawn as they stand when they come back. */
const handedOut = new WeakMap<object, Reading>();

/** Settings for one error. What they mask in one call, they mask in all that follow. */
export function forOneError(settings: Settings): Settings & { secrets: Learning } {
  const { secrets } = settings;
  if (isLearning(secrets)) return { ...settings, secrets };
  // A log comes from another process, which had another environment.
  const environment = settings.sourceRoot === undefined && secrets !== NO_SECRETS ? ownEnvironment() : {};
  return { ...settings, secrets: learning(secrets, environment, normalisePath(cwdOf(settings))) };
}

/** Learns a value's secrets, and calls none of the user's filters and plugins. */
export function learnFrom(value: unknown, secrets: Learning): void {
  const toFrame = (site: CallSite): Frame => frameOf(site, { cwd: '/', compat: false });
  readTree(value, { secrets, toFrame, stackOf: rawStack, quoteStrings: false, readLogged: true });
}

export function read(value: unknown, given: Settings, { stack, quotation, files }: Known = {}): Reading {
  const known = handedOut.get(value as object);
  if (known) return known;
  const settings = forOneError(given);
  const cwd = normalisePath(cwdOf(settings));
  const { secrets, compat, sourceRoot: root } = settings;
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
  });
  const frameOptions = { cwd, compat };
  const toFrame = (site: CallSite): Frame => frameOf(sources.original(site), frameOptions);
  const parsed = readTree(value, {
    secrets,
    toFrame,
    stackOf: (error) => (error === value ? stack : undefined) ?? rawStack(error),
    quoteStrings: !compat,
    readLogged: !compat,
  });
  const thrownAt =
    quotation && !quotation.site.path!.startsWith('node:') && sources.quote(quotation, stacksAreRewritten());
  if (thrownAt) parsed.thrownAt = frameOf(thrownAt, frameOptions);
  const captures = root === undefined ? capturesOfProcess() : undefined;
  if (captures) addValues(parsed, captures, { secrets, toFrame });
  const learnt = secrets.learnt();
  if (learnt > 0) maskModel(parsed, secrets.known);
  if (settings.parsedErrorFilters.length > 0) watchForEdits(parsed);
  applyRules(parsed, settings, cwd);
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

export function toDocument(value: unknown, settings: Settings): Element {
  const view = { width: settings.width ?? Infinity, links: settings.links === true };
  return orWithDefaults(value, settings, (reading, used) => copyOf(documentOf(reading, used, view)));
}

/** Never throws: where even the defaults fail, it gives the error with no style at all. */
export function toText(value: unknown, settings: Settings, options: TextOptions = {}): string {
  try {
    return orWithDefaults(value, settings, (reading, used) => drawText(reading, used, options));
  } catch (failure) {
    return unstyledText(value, failure, forOneError(settings).secrets);
  }
}

export function drawText(reading: Reading, settings: Settings, options: TextOptions): string {
  const stream = options.stream ?? settings.stream ?? process.stdout;
  const screen = screenOf(
    stream,
    process.env,
    options.colors === undefined ? settings : overridden(settings, options.colors),
  );
  const { width, level, colorScheme } = screen;
  const document = documentOf(reading, settings, screen, options.plugins);
  const cascade = settings.stylesheet.cascadeFor({ width, color: level > 0, grid: true, colorScheme });
  if (settings.engine === 'renderkid')
    return drawWithRenderKid(boxesOf(document, cascade, false), width, level > 0);
  return paint(layOut(boxesOf(document, cascade, true), width), level, screen.links);
}

export function toPage(
  value: unknown,
  settings: Settings,
  fragment: boolean,
  plugins?: SectionPlugin[],
): Page {
  return orWithDefaults(value, settings, (reading, used) => {
    const document = documentOf(
      reading,
      used,
      { width: Infinity, links: used.links !== false, everyExcerpt: true },
      plugins,
    );
    const { kind, message } = reading.parsed;
    return drawPage(document, used.stylesheet, {
      fragment,
      title: message ? `${kind}: ${message}` : kind,
      markdown: fragment ? undefined : markdownOf(reading, used, plugins),
      colorScheme: used.colorScheme,
    });
  });
}

/** Never throws, as `toText` does not. */
export function toMarkdown(value: unknown, settings: Settings, plugins?: SectionPlugin[]): string {
  try {
    return orWithDefaults(value, settings, (reading, used) => markdownOf(reading, used, plugins));
  } catch (failure) {
    return fencedMarkdown(unstyledText(value, failure, forOneError(settings).secrets), runtimeOf(settings));
  }
}

export function markdownOf(reading: Reading, settings: Settings, plugins?: SectionPlugin[]): string {
  const document = documentOf(reading, settings, { width: Infinity, links: false }, plugins);
  const { stylesheet, colorScheme } = settings;
  return drawMarkdown(document, stylesheet, { colorScheme, runtime: runtimeOf(settings) });
}

/** A log comes from another process, whose runtime may not be this one. */
function runtimeOf({ sourceRoot }: Settings): string | undefined {
  return sourceRoot === undefined ? runtimeName() : undefined;
}

export function documentOf(
  { parsed, sources, secrets: learnt }: Reading,
  settings: Settings,
  view: Pick<Screen, 'width' | 'links'> & { everyExcerpt?: boolean },
  plugins: SectionPlugin[] = [],
): Element {
  const { compat } = settings;
  const secrets = secretsToDraw(learnt, settings.secrets);
  const excerpt = { room: Math.max(NARROWEST_CODE, Math.min(WIDEST_CODE, view.width - GUTTER)), secrets };
  const linkTo = ({ path, line, col }: Pick<Frame, 'path' | 'line' | 'col'>): string | undefined =>
    view.links && typeof path === 'string' ? fileLink(path, line, col, settings.editor) : undefined;
  return errorView(parsed, {
    maxItems: settings.maxItems,
    fold: !compat,
    compat,
    secrets,
    plugins: [...settings.plugins, ...plugins],
    everyExcerpt: view.everyExcerpt === true,
    excerptOf: (frame, labels) => sources.excerpt(frame, excerpt, labels),
    linkTo,
    place: (snippet) => placed(snippet, sources.snippet(snippet, excerpt), sources.cwd, linkTo),
  });
}

export function capturesOfProcess(): Captures | undefined {
  return (process as { [CAPTURES]?: Captures })[CAPTURES];
}

function ownEnvironment(): Environment {
  try {
    return { ...process.env };
  } catch {
    // Deno refuses a program that has no permission.
    return {};
  }
}

function stacksAreRewritten(): boolean {
  const { prepareStackTrace } = Error;
  return prepareStackTrace !== undefined && prepareStackTrace.name !== 'ErrorPrepareStackTrace';
}

function overridden(settings: Settings, colors: boolean): Settings {
  return colors ? { ...settings, colors: settings.colors || true } : { ...settings, colors, links: false };
}

/** Where a theme or an edit to the model makes `use` fail, tries again without them, with a line that says why. */
function orWithDefaults<Result>(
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
