/** Walks over tokens to the ends of an operand, such as `new a.B(c)!.d[e]`, and of a statement. */
import type { Code, TokenRange } from './tokens';

/** Words that no operand ends with, unless they follow a dot. */
const OPERATOR_WORDS = new Set(
  `await break case catch class const continue default delete do else export extends finally for function if in
  instanceof let new of return switch throw try typeof var void while with yield`.split(/\s+/),
);
const HEADS = new Set(['if', 'for', 'while', 'with', 'await']);
const INFIX_WORDS = new Set(['in', 'instanceof', 'of', 'as', 'satisfies']);
const IN_TYPES = /^(?:[,.|&?:<-]|>{1,3}|=>)$/;
/** Bounds the search for the other end of `<…>`, which may be no bracket at all. */
const LONGEST_TYPE = 100;

export function isDot(code: Code, at: number): boolean {
  return code[at]?.text === '.' || code[at]?.text === '?.';
}

/** Whether the token is this word, and not a property of that name. */
export function isWord(code: Code, at: number, word: string): boolean {
  return code[at]?.text === word && !isDot(code, at - 1);
}

function endsOperand(code: Code, at: number): boolean {
  // TypeScript's `!` is on the line of what it follows.
  if (code[at]?.text === '!' && !code[at]!.startsLine) at--;
  const token = code[at];
  if (!token) return false;
  if (token.kind === 'word') return !OPERATOR_WORDS.has(token.text) || isDot(code, at - 1);
  if (token.kind === 'template') return token.text.endsWith('`');
  if (token.text !== ')') return token.kind === 'value' || token.text === ']';
  const head = (token.partner ?? 0) - 1;
  const word = code[head]?.text ?? '';
  return !HEADS.has(word) || isDot(code, head - 1) || (word === 'await' && code[head - 1]?.text !== 'for');
}

/** The other end of the type arguments that start (`step` 1) or end (`step` -1) at a token. */
function acrossTypes(code: Code, from: number, step: 1 | -1): number | undefined {
  if (!(step > 0 ? /^<$/ : /^>+$/).test(code[from]?.text ?? '')) return undefined;
  for (let at = from, depth = 0, count = 0; code[at] && count < LONGEST_TYPE; at += step, count++) {
    const { kind, text, partner } = code[at]!;
    if (partner !== undefined && (partner - at) * step > 0) at = partner;
    else if (kind === 'punctuation' && !IN_TYPES.test(text)) return undefined;
    else if (text === '<') depth += step;
    else if (text[0] === '>') depth -= step * text.length;
    if (depth <= 0) return depth === 0 ? at : undefined;
  }
  return undefined;
}

/** The last token of what is called, indexed or read from by the `(`, `[`, `.` or template at an index. */
function endBefore(code: Code, at: number): number | undefined {
  let last = at - 1;
  if (code[at]?.text === '(') last = (acrossTypes(code, last, -1) ?? at) - 1;
  if (code[last]?.text === '?.') last--;
  if (!endsOperand(code, last)) return undefined;
  return code[last]!.text === '!' ? last - 1 : last;
}

/** The operand that ends with a token. Undefined where none does, or its start is not in sight. */
function operandEndingAt(code: Code, last: number): TokenRange | undefined {
  let [first, calls] = [last, 0];
  for (;;) {
    const token = code[first];
    if (!token || !endsOperand(code, first)) return undefined;
    const bracketed = token.kind === 'punctuation' || token.text[0] === '}';
    if (bracketed && token.partner === undefined) return undefined;
    if (bracketed) first = token.partner!;
    const dotted = token.kind === 'word' && isDot(code, first - 1);
    if (!dotted && !bracketed && token.kind !== 'template') break;
    const before = endBefore(code, dotted ? first - 1 : first);
    if (before === undefined && dotted) return undefined;
    if (before === undefined) break;
    if (token.text === ')') calls++;
    first = before;
  }
  // Each `new` takes one list of arguments.
  while (calls-- > 0 && isWord(code, first - 1, 'new')) first--;
  return { first, last };
}

/** The operand before the `.`, `?.`, `[` or `(` at an index: the receiver of a property, or the callee. */
export function operandBefore(code: Code, at: number): TokenRange | undefined {
  const last = endBefore(code, at);
  return last === undefined ? undefined : operandEndingAt(code, last);
}

/** The `(` that calls what ends with a token, past any `!`, `?.` and type arguments. */
export function argumentsAfter(code: Code, last: number): number | undefined {
  let at = last + 1;
  if (code[at]?.text === '!') at++;
  if (code[at]?.text === '?.') at++;
  at = (acrossTypes(code, at, 1) ?? at - 1) + 1;
  return code[at]?.text === '(' ? at : undefined;
}

/** The last token of a bracket's group, or the token itself. A group that is left open takes all the rest. */
export function groupEnd(code: Code, at: number): number {
  const { partner, text } = code[at]!;
  return partner === undefined
    ? /^(?:[([{]|`[^]*\$\{)$/.test(text)
      ? code.length - 1
      : at
    : Math.max(at, partner);
}

/** The operand that starts with a token. With `calls` off, it stops before its first arguments. */
export function operandStartingAt(code: Code, first: number, calls = true): TokenRange | undefined {
  let last = first;
  while (isWord(code, last, 'new') || isWord(code, last, 'await')) last++;
  if (!code[last] || (code[last]!.kind === 'punctuation' && !'([{'.includes(code[last]!.text)))
    return undefined;
  for (last = groupEnd(code, last); ;) {
    const open = argumentsAfter(code, last);
    let next = code[last + 1]?.text === '!' ? last + 2 : last + 1;
    const dotted = isDot(code, next);
    if (dotted) next++;
    const token = code[next];
    if (open !== undefined && calls) last = groupEnd(code, open);
    else if (token && (/^[[`]/.test(token.text) || (dotted && token.kind === 'word')))
      last = groupEnd(code, next);
    else return { first, last };
  }
}

/** Whether a semicolon is understood before the token. */
function startsStatement(code: Code, at: number): boolean {
  const token = code[at]!;
  if (!token.startsLine || INFIX_WORDS.has(token.text)) return false;
  const begins = token.kind === 'word' || token.kind === 'value' || /^(?:\+\+|--|!)$/.test(token.text);
  return begins && (endsOperand(code, at - 1) || /^(?:\}|\+\+|--)$/.test(code[at - 1]?.text ?? ''));
}

/** The last token of the statement, or of the brackets' contents, that goes on from a token. */
export function statementEnd(code: Code, from: number): number {
  let last = groupEnd(code, from);
  while (goesOn(code, last)) last = groupEnd(code, last + 1);
  return last;
}

function goesOn(code: Code, last: number): boolean {
  const next = code[last + 1];
  return (
    next !== undefined &&
    next.text !== ';' &&
    next.parent === code[last]!.parent &&
    !startsStatement(code, last + 1)
  );
}
