/** What to mark for a frame that no explainer knows more about. */
import { codeBetween, indexAt, LINE_BREAK, rangeOf, type Code, type TokenRange } from './tokens';
import type { SourceText } from './parse';
import {
  argumentsAfter,
  groupEnd,
  isDot,
  isWord,
  operandBefore,
  operandStartingAt,
  statementEnd,
} from './operands';

/** How much of a long line is read to each side of the place, in characters. */
const REACH = 500;

/** The `new X(…)`, call, `await` or `throw` at V8's column, as far as it lies on that line; else the token there. */
export function wholeAt(file: SourceText, offset: number): { start: number; end: number } {
  const { text } = file;
  let [from, to] = [offset, offset];
  while (from > Math.max(0, offset - REACH) && !LINE_BREAK.test(text[from - 1]!)) from--;
  while (to < Math.min(text.length, offset + REACH) && !LINE_BREAK.test(text[to]!)) to++;
  // The line may open inside a template or a comment, but the place itself is always in code.
  for (const start of [from, offset]) {
    const code = codeBetween(file, start, to, false);
    const at = indexAt(code, offset);
    if (code[at]?.start === offset) return rangeOf(code, wholeFrom(code, at));
  }
  return { start: offset, end: Math.min(offset + 1, to) };
}

function wholeFrom(code: Code, at: number): TokenRange {
  const token = { first: at, last: at };
  if (isWord(code, at, 'throw')) return { first: at, last: statementEnd(code, at) };
  if (isWord(code, at, 'await')) return operandStartingAt(code, at) ?? token;
  const constructs = isWord(code, at, 'new');
  const callee = constructs ? (operandStartingAt(code, at, false) ?? token) : token;
  const open = code[at]!.text === '(' ? at : argumentsAfter(code, callee.last);
  if (open === undefined) return callee;
  const last = groupEnd(code, open);
  if (constructs) return { first: at, last };
  const whole = operandBefore(code, open);
  if (!whole) return code[at]!.kind === 'word' && !isDot(code, at - 1) ? token : { first: at, last };
  // In a chain of calls, the earlier ones have returned.
  const chained = code.slice(whole.first, whole.last).some(({ text }) => text === ')');
  return { first: chained ? Math.min(at, isDot(code, whole.last - 1) ? whole.last : at) : whole.first, last };
}
