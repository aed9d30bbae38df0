import { forOneError, learnFrom, parse, toText } from '../../pipeline';
import { screenOf } from '../../render/terminal/capabilities';
import { withStyle, type Settings } from '../../settings/settings';
import { cellWidth } from '../../text/cells';
import { visible } from '../../text/escapes';
import type { Secrets } from '../../secrets/secrets';
import { maskJson, splitRecord } from './json-text';
import { withFieldsOfRecord } from './json-record';
import { LineSplitter } from './lines';
import { PATIENCE, StackFinder, type Find } from './stack-finder';

/** A long prefix must leave room for the error. */
const NARROWEST = 40;

/**
 * A log with its stacks styled, chunk by chunk. Time counts only while it waits for input, so a slow
 * reader changes nothing in the output.
 */
export async function* filterLog(input: AsyncIterable<Buffer>, settings: Settings): AsyncGenerator<Buffer> {
  const finder = new StackFinder(drawer(settings), settings.secrets);
  const splitter = new LineSplitter(finder);
  const chunks = input[Symbol.asyncIterator]();
  const ready = (): Buffer => Buffer.from(finder.take(), 'latin1');
  try {
    for (;;) {
      const next = chunks.next();
      const since = performance.now();
      if (
        (finder.waiting || splitter.waiting) &&
        !(await settlesWithin(next, splitter.waiting ? PATIENCE : finder.patience))
      ) {
        splitter.flush();
        finder.flush();
        yield ready();
      }
      const chunk = await next;
      if (chunk.done) break;
      // A line that is still arriving is no silence.
      if (!splitter.waiting) finder.waited(performance.now() - since);
      splitter.write(chunk.value);
      yield ready();
    }
  } finally {
    // Also when the input fails, what was held is not lost.
    splitter.end();
    finder.flush();
    yield ready();
  }
}

function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    // After a stall the timer is due before input that is already there, which gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, false), milliseconds);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settled, settled);
  });
}

/** A record is masked as a structure, since a search of its text could run on from one field into the next. */
function masked(text: string, secrets: Secrets): string {
  const [words, record] = splitRecord(text) ?? [text];
  return secrets.mask(words) + (record === undefined ? '' : maskJson(record, secrets));
}

function drawer(settings: Settings): (find: Find) => string {
  let withoutHeader: Settings | undefined;
  return ({ prefix, before, after, errors, headless, ending }) => {
    const used = headless
      ? (withoutHeader ??= withStyle(settings, {
          ':root > header': { display: 'none' },
          trace: { marginTop: 0 },
        }))
      : settings;
    const margin = visible(prefix);
    const { width } = screenOf(used.stream ?? process.stdout, process.env, used);
    const narrowed = forOneError({
      ...used,
      width: Math.max(Math.min(width, NARROWEST), width - cellWidth(margin.replaceAll('\t', '    '))),
    });
    const beside = (text: string): string[] =>
      text === '' || text === '{}' ? [] : [visible(masked(text, narrowed.secrets))];
    // Each part of a record may quote the secrets of any other, so all are met before any is drawn.
    [before, after].forEach(beside);
    if (errors.length > 1) for (const error of errors) learnFrom(error, narrowed.secrets);
    const drawn = errors.map((error) => toText(explained(error, narrowed) ?? error, narrowed));
    const lines = [
      ...beside(before),
      ...drawn.flatMap((text) => text.trimEnd().split('\n')),
      ...beside(after),
    ];
    return lines.map((line) => `${line === '' ? margin.trimEnd() : margin + line}${ending}`).join('');
  };
}

/** The error with its record's fields, where those explain it. They fold, since the record's own line has them. */
function explained(error: object, settings: Settings): object | undefined {
  const whole = withFieldsOfRecord(error);
  const parsed = whole && parse(whole, settings);
  const { facts, problems, snippets } = parsed?.details ?? {};
  if (!parsed || !(facts || problems || snippets?.some(({ text }) => text !== undefined))) return undefined;
  return Object.assign(parsed, { details: { ...parsed.details, covers: Object.keys(parsed.properties) } });
}
