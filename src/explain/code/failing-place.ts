/** The tokens at the place where the engine itself raised an error, and labels on them. */
import { isSamePlace } from '../../rules/culprit';
import { codeAround, indexAt, offsetAt, rangeOf, type Code, type Span } from '../../syntax/tokens';
import type { Details } from '../../trace/details';
import type { Frame, ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';

export interface Place {
  frame: Frame;
  code: Code;
  /** The index of the token at the frame's column. */
  at: number;
}

/** Undefined unless the frame that failed is the culprit. With `depth` 1, that frame called a built-in that failed. */
export function failingPlace(parsed: ParsedError, surroundings: Surroundings, depth = 0): Place | undefined {
  const frame = parsed.trace[depth];
  // In a log the culprit is the line that Node quoted above the stack, which is another object.
  if (
    !frame?.line ||
    !frame.col ||
    !isSamePlace(frame, surroundings.culprit) ||
    frame.original.includes('eval at ')
  )
    return undefined;
  // A rule may have skipped the frame that failed.
  const written = parsed.stack?.match(/^ +at .*/gm)?.[depth];
  if (written !== undefined && !written.includes(frame.original)) return undefined;
  const file = surroundings.sourceOf(frame);
  const offset = file && offsetAt(file.text, frame.line, frame.col);
  if (!file || offset === undefined) return undefined;
  const code = codeAround(file, offset);
  const at = indexAt(code, offset);
  // No column is inside a token, so the file would be another than the one that ran.
  return code[at] && code[at].start >= offset ? { frame, code, at } : undefined;
}

/** The first label is the primary one. A number stands for one token. */
export function labelled({ frame, code }: Place, ...marks: [Span | number, string][]): Details {
  const labels = marks.map(([span, text], index) => ({
    ...rangeOf(code, typeof span === 'number' ? { first: span, last: span } : span),
    text,
    primary: index === 0,
  }));
  return { snippets: [{ path: frame.path, labels }] };
}
