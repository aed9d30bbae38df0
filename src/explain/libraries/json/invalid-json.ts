/** A text that `JSON.parse` refused: a file, a request's body, or as much as the message quotes. */
import { ELLIPSIS } from '../../../excerpt/glyphs';
import { isText } from '../../../files/quoted';
import type { Details, Snippet } from '../../../trace/details';
import type { Frame } from '../../../trace/model';
import type { Explainer, Surroundings } from '../../explainer';
import { textAt } from '../../../inspect/properties';
import { adviceFor } from './advice';
import { placeIn, placeInQuote, refusalIn, type FaultInText, type Refusal } from './refusal';

export const invalidJson: Explainer = {
  name: 'invalid-json',
  explain({ kind, error, message, thrownAt }, surroundings) {
    if (kind !== 'SyntaxError') return undefined;
    const written = textAt(error, 'message') ?? message;
    const refusal = refusalIn(written);
    if (!refusal) return undefined;
    const { path, quote } = refusal;
    const inQuote = placeInQuote(refusal);
    const quoteHint = hinted(refusal, inQuote, !quote?.cutBefore);

    // Node's quotation of a crash is drawn already.
    if (thrownAt && isText(thrownAt.path))
      return quoteHint ?? hinted(refusal, placeOf(thrownAt, surroundings), thrownAt.line === 1);

    const body = textAt(error, 'type') === 'entity.parse.failed' ? textAt(error, 'body') : undefined;
    const whole = path === undefined ? body : surroundings.read(path);
    const place = whole === undefined ? undefined : placeIn(whole, refusal);
    if (place) {
      return {
        ...marked(refusal, place, path === undefined ? { name: 'body' } : { path }),
        ...hinted(refusal, place, true),
        ...(path === undefined && { covers: ['body'] }),
      };
    }

    const hint = place ? hinted(refusal, place, true) : quoteHint;
    // A quote that was masked as a message might not be as a snippet, which has lost the words around it.
    if (!quote || !inQuote || written !== message) return hint;
    const [before, after] = [quote.cutBefore ? ELLIPSIS : '', quote.cutAfter ? ELLIPSIS : ''];
    const shown = { text: before + inQuote.text + after, at: before.length + inQuote.at };
    return { ...marked(refusal, shown, { name: before ? 'part of the text' : 'text' }), ...hint };
  },
};

function marked(
  { path, quote }: Refusal,
  { text, at }: FaultInText,
  title: Pick<Snippet, 'name' | 'path'>,
): Details {
  return {
    ...(quote && { summary: `${path ? `${path}: ` : ''}Unexpected token '${quote.token}' in JSON` }),
    ...(text.trim() !== '' && {
      snippets: [{ ...title, ...(title.path === undefined && { text }), labels: [{ start: at }] }],
    }),
  };
}

function hinted(refusal: Refusal, place: FaultInText | undefined, fromStart: boolean): Details | undefined {
  const hint = adviceFor(refusal, place, fromStart);
  return hint === undefined ? undefined : { hints: [hint] };
}

/** The place in the one line that Node quotes. */
function placeOf(frame: Frame, surroundings: Surroundings): FaultInText | undefined {
  const text = surroundings.sourceOf(frame)?.text;
  if (text === undefined || frame.col === undefined) return undefined;
  return { text: text.slice(text.lastIndexOf('\n') + 1), at: frame.col - 1 };
}
