/** What the tokens of a function say of its variables. */
import type { Code } from '../source/code';
import { expressionFrom, groupEnd, isDot, isWord } from '../source/operands';

const NO_FUNCTION = /^(?:if|for|while|switch|catch|with|await)$/;

/** The last token of the parameters that start at a token, if a function starts there. */
export function parametersEnd(code: Code, first: number): number | undefined {
  const token = code[first];
  if (token?.kind === 'word' && code[first + 1]?.text === '=>') return first;
  if (token?.text !== '(' || token.partner === undefined) return undefined;
  const next = code[token.partner + 1]?.text;
  const headed = NO_FUNCTION.test(code[first - 1]?.text ?? '') && !isDot(code, first - 2);
  return next === '=>' || (next === '{' && !headed) ? token.partner : undefined;
}

/** The last token of the function whose parameters start at a token. */
export function functionEnd(code: Code, first: number): number | undefined {
  const end = parametersEnd(code, first);
  if (end === undefined) return undefined;
  return code[end + 1]!.text === '{' ? groupEnd(code, end + 1) : expressionFrom(code, end + 2)?.last;
}

/** The tokens that a pattern or a list of parameters binds. */
export function boundIn(code: Code, first: number, last: number): number[] {
  const bound: number[] = [];
  for (let at = first; at <= last; at++) {
    if (code[at]!.text === '=') at = expressionFrom(code, at + 1)?.last ?? at;
    else if (code[at]!.kind === 'word' && code[at + 1]?.text !== ':') bound.push(at);
  }
  return bound;
}

/**
 * The names of `let`, `const` and `class` that have no value yet at a token. V8 reads them as `undefined`, or in a loop
 * as what they were in the turn before.
 */
export function pendingAt(code: Code, at: number): Set<string> {
  const around = new Set([-1]);
  for (let open = code[at]!.parent; open >= 0; open = code[open]!.parent) around.add(open);
  const pending = new Set<string>();
  code.forEach(({ parent }, keyword) => {
    if (!around.has(parent)) return;
    if (isWord(code, keyword, 'class') && keyword > at) pending.add(code[keyword + 1]?.text ?? '');
    if (!isWord(code, keyword, 'const') && !isWord(code, keyword, 'let')) return;
    for (let first = keyword + 1; code[first];) {
      const pattern = groupEnd(code, first);
      const given = /^(?:=|of|in)$/.test(code[pattern + 1]?.text ?? '');
      const last = (given ? expressionFrom(code, pattern + 2)?.last : undefined) ?? pattern;
      if (last >= at) for (const name of boundIn(code, first, pattern)) pending.add(code[name]!.text);
      if (code[last + 1]?.text !== ',') break;
      first = last + 2;
    }
  });
  return pending;
}
