/** Adds what Node's quotation knows to a reading: the place of the `throw`, and the line as it really ran. */
import { read, type Reading } from '../pipeline';
import { isSamePlace } from '../rules/culprit';
import type { Settings } from '../settings/settings';
import { excerptAt } from '../source/excerpt';
import { visible } from '../text/escapes';
import type { Frame } from '../trace/model';
import { safeLine, type QuotedLine } from '../trace/quotation';
import { NO_SECRETS } from '../trace/secrets';

export function withQuotation(reading: Reading, { site, text }: QuotedLine, settings: Settings): Reading {
  // Read as a stack of one frame, the place is mapped, aliased and skipped as any frame is.
  const stack = `Error\n    at x (${site.original}${site.col ? `:${site.col}` : ''})`;
  const own = read({ stack }, { ...settings, parsedErrorFilters: [] });
  const [frame] = own.parsed.trace;
  if (!frame || frame.origin === 'runtime' || text.trim() === '') return reading;
  if (frame.what === 'x') delete frame.what;
  frame.original = String(frame.addr);

  const { parsed, sources } = reading;
  const mapped = frame.path !== site.path || frame.line !== site.line;
  const onDisk = mapped ? undefined : lineAt(frame, own);
  if (mapped || onDisk === withoutSpaces(visible(text))) {
    parsed.thrownAt = frame;
    return {
      parsed,
      sources: {
        excerpt: (shown, options) => (shown === frame ? own.sources : sources).excerpt(shown, options),
      },
    };
  }
  // A loader that compiles in memory and maps stacks itself leaves Node's quotation alone in compiled code.
  if (onDisk !== undefined && stacksAreRewritten()) return reading;

  parsed.thrownAt = frame;
  const line = safeLine(text, site.col, settings.secrets);
  return {
    parsed,
    sources: {
      excerpt(shown, options) {
        // The file has changed, or the positions are in compiled code. Either way its lines are not the frames'.
        if (!isSamePlace(shown, frame))
          return shown.path === frame.path ? undefined : sources.excerpt(shown, options);
        const col = line.text === text ? shown.col : line.col;
        const excerpt = excerptAt({ path: String(frame.path), text: line.text }, 1, col, options);
        return excerpt && { ...excerpt, rows: excerpt.rows.map((row) => ({ ...row, number: site.line! })) };
      },
    },
  };
}

/** The frame's line in its file, less its spaces; empty if the file is too short, and undefined if there is none. */
function lineAt(frame: Frame, { sources }: Reading): string | undefined {
  const whole = { room: Infinity, secrets: NO_SECRETS };
  const row = sources.excerpt(frame, whole)?.rows.find(({ current }) => current);
  if (row) return withoutSpaces(row.pieces.map(({ text }) => text).join(''));
  return sources.excerpt({ ...frame, line: 1 }, whole) && '';
}

function withoutSpaces(text: string): string {
  return text.replace(/\s|\\ufeff/g, '');
}

function stacksAreRewritten(): boolean {
  const { prepareStackTrace } = Error;
  return prepareStackTrace !== undefined && prepareStackTrace.name !== 'ErrorPrepareStackTrace';
}
