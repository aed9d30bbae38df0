/** Runs the stages from a model to each output. It reads the process, so that they need not. */
import { placed } from '../document/details-view';
import { copyOf, type Element } from '../document/element';
import { errorView } from '../document/error-view';
import type { SectionPlugin } from '../document/plugin';
import { unstyledText } from './unstyled-text';
import { drawPage, type Page } from '../render/html/page';
import { fileLink } from '../render/links';
import { drawMarkdown, fencedMarkdown } from '../render/markdown/report';
import { drawWithRenderKid } from '../render/renderkid';
import { boxesOf } from '../render/terminal/boxes';
import { screenOf, type Screen, type Stream } from '../render/terminal/capabilities';
import { layOut } from '../render/terminal/layout';
import { paint } from '../render/terminal/paint';
import { placedSteps } from './placed-steps';
import { runtimeName } from './runtime-name';
import type { Settings } from '../settings/settings';
import type { Frame } from '../trace/model';
import { orWithDefaults, secretsToDraw, withCollector, type ReadResult } from './read';
import { frameExcerpt, snippetExcerpt } from '../excerpt/from-sources';
import { withoutCommands } from './workflow-commands';

export interface TextOptions {
  /** Where the text is going, if not to the settings' stream. */
  stream?: Stream;
  /** Overrides the settings' `colors`. */
  colors?: boolean;
  /** Sections for this rendering alone. */
  plugins?: SectionPlugin[];
  /** Fits the document to the place where it is printed. */
  fit?: (document: Element) => Element;
  /** For text that no job's log will hold, such as a response's body. */
  verbatim?: boolean;
}

/** Cells of an excerpt's row that its gutter and indent take, and the most that its code may take. */
const GUTTER = 16;
const WIDEST_CODE = 160;
const NARROWEST_CODE = 24;

export function toDocument(value: unknown, settings: Settings): Element {
  const view = { width: settings.width ?? Infinity, links: settings.links === true };
  return orWithDefaults(value, settings, (reading, used) => copyOf(documentOf(reading, used, view)));
}

/** Never throws: where even the defaults fail, it gives the error with no style at all. */
export function toText(value: unknown, settings: Settings, options: TextOptions = {}): string {
  try {
    return orWithDefaults(value, settings, (reading, used) => drawText(reading, used, options));
  } catch (failure) {
    const text = unstyledText(value, failure, withCollector(settings).collector);
    return options.verbatim ? text : withoutCommands(text);
  }
}

export function drawText(reading: ReadResult, settings: Settings, options: TextOptions): string {
  const stream = options.stream ?? settings.stream ?? process.stdout;
  const screen = screenOf(
    stream,
    process.env,
    options.colors === undefined ? settings : overridden(settings, options.colors),
  );
  const { width, level, colorScheme } = screen;
  const whole = documentOf(reading, settings, screen, options.plugins);
  const document = options.fit?.(whole) ?? whole;
  const cascade = settings.stylesheet.cascadeFor({ width, color: level > 0, grid: true, colorScheme });
  const text =
    settings.engine === 'renderkid'
      ? drawWithRenderKid(boxesOf(document, cascade, false), width, level > 0)
      : paint(layOut(boxesOf(document, cascade, true), width), level, screen.links);
  return options.verbatim ? text : withoutCommands(text);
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
    return fencedMarkdown(
      unstyledText(value, failure, withCollector(settings).collector),
      runtimeOf(settings),
    );
  }
}

export function markdownOf(reading: ReadResult, settings: Settings, plugins?: SectionPlugin[]): string {
  const document = documentOf(reading, settings, { width: Infinity, links: false }, plugins);
  const { stylesheet, colorScheme } = settings;
  return drawMarkdown(document, stylesheet, { colorScheme, runtime: runtimeOf(settings) });
}

/** A log comes from another process, whose runtime may not be this one. */
function runtimeOf({ sourceRoot }: Settings): string | undefined {
  return sourceRoot === undefined ? runtimeName() : undefined;
}

export function documentOf(
  reading: ReadResult,
  settings: Settings,
  view: Pick<Screen, 'width' | 'links' | 'editor'> & { everyExcerpt?: boolean },
  plugins: SectionPlugin[] = [],
): Element {
  const { parsed, sources } = reading;
  const secrets = secretsToDraw(reading, settings);
  const excerpt = { room: Math.max(NARROWEST_CODE, Math.min(WIDEST_CODE, view.width - GUTTER)), secrets };
  const linkTo = ({ path, line, col }: Pick<Frame, 'path' | 'line' | 'col'>): string | undefined =>
    view.links && typeof path === 'string'
      ? fileLink(sources.linkPathOf(path), line, col, view.editor ?? settings.editor)
      : undefined;
  return errorView(parsed, {
    maxItems: settings.maxItems,
    fold: settings.fold,
    fixedHeader: settings.fixedHeader,
    secrets,
    plugins: [...settings.plugins, ...plugins],
    everyExcerpt: view.everyExcerpt === true,
    excerptOf: (frame, labels, steps) => frameExcerpt(sources, frame, excerpt, labels, steps),
    excerpt,
    placeSteps: (error, trail) => placedSteps(error, trail, sources, settings),
    linkTo,
    place: (snippet) => placed(snippet, snippetExcerpt(sources, snippet, excerpt), sources.cwd, linkTo),
  });
}

function overridden(settings: Settings, colors: boolean): Settings {
  return colors ? { ...settings, colors: settings.colors || true } : { ...settings, colors, links: false };
}
