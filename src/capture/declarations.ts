/** What the tokens of a function say of its variables. */
import type { Code, Span } from '../syntax/tokens';
import { expressionFrom, groupEnd, isDot, isWord, operandStartingAt, statementEnd } from '../syntax/operands';

/** A variable that a function declares. The numbers are indexes of tokens. */
export interface Declaration {
  name: number;
  scope: Span;
  /** Up to here it has no value, and V8 gives `undefined`, or in a loop what it was in the turn before. */
  pendingTo: number;
  /** The names under which its value was found: `body` and `token` for `const { token: t } = body`. */
  origins: string[];
}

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

/** The tokens from one on, less the functions among them that do not hold `at`, whose variables are their own. */
export function ownTokens(code: Code, first: number, at: number): number[] {
  const own: number[] = [];
  for (let index = first; index < code.length; index++) {
    const end = functionEnd(code, index);
    if (end !== undefined && (at <= index || at > end)) index = end;
    else own.push(index);
  }
  return own;
}

/** The parameters that reach from one token to another, with their brackets. */
export function parametersIn(code: Code, first: number, last: number): Declaration[] {
  const scope = { first: 0, last: code.length };
  if (first === last) return [{ name: first, scope, pendingTo: -1, origins: [] }];
  const parameters: Declaration[] = [];
  for (let start = first + 1; start < last;) {
    const end = expressionFrom(code, start)!.last;
    for (const name of boundIn(code, start, end))
      parameters.push({ name, scope, pendingTo: end, origins: keysAbove(code, name, start) });
    start = end + 2;
  }
  return parameters;
}

/** What the keyword at a token declares. Nothing for any other token. */
export function declaredBy(code: Code, keyword: number): Declaration[] {
  const is = (word: string): boolean => isWord(code, keyword, word) && code[keyword + 1] !== undefined;
  if (is('class'))
    return [
      { name: keyword + 1, scope: blockAt(code, code[keyword]!.parent), pendingTo: keyword, origins: [] },
    ];
  if (is('catch') && code[keyword + 1]!.text === '(') {
    const scope = blockAt(code, keyword + 1);
    return parametersIn(code, keyword + 1, groupEnd(code, keyword + 1)).map((one) => ({ ...one, scope }));
  }
  // Compilers write `var` for `const`, so it too has no value before its declaration.
  if (is('var')) return declarators(code, keyword + 1, blockAt(code, -1));
  return is('const') || is('let') ? declarators(code, keyword + 1, blockAt(code, code[keyword]!.parent)) : [];
}

/** Of the declarations of one name, the one that the name means at a token. */
export function meantAt(declarations: Declaration[], at: number): Declaration | undefined {
  return declarations
    .filter(({ scope }) => scope.first <= at && at <= scope.last)
    .sort((a, b) => b.scope.first - a.scope.first)[0];
}

function declarators(code: Code, from: number, scope: Span): Declaration[] {
  const declared: Declaration[] = [];
  for (let first = from; code[first];) {
    const pattern = groupEnd(code, first);
    const given = /^(?:=|of|in)$/.test(code[pattern + 1]?.text ?? '');
    const last = (given ? expressionFrom(code, pattern + 2)?.last : undefined) ?? pattern;
    const source = given ? namesReadAt(code, pattern + 2) : [];
    for (const name of boundIn(code, first, pattern))
      declared.push({ name, scope, pendingTo: last, origins: [...source, ...keysAbove(code, name, first)] });
    if (code[last + 1]?.text !== ',') break;
    first = last + 2;
  }
  return declared;
}

/** The block that a token opens, or the whole function for -1. The head of a `for` or `catch` takes in its body. */
function blockAt(code: Code, open: number): Span {
  if (open < 0) return { first: 0, last: code.length };
  const close = groupEnd(code, open);
  if (code[open]!.text !== '(' || !code[close + 1]) return { first: open, last: close };
  const bodyEnd = code[close + 1]!.text === '{' ? groupEnd : statementEnd;
  return { first: open, last: bodyEnd(code, close + 1) };
}

/** The tokens that a pattern binds. */
function boundIn(code: Code, first: number, last: number): number[] {
  const bound: number[] = [];
  for (let at = first; at <= last; at++) {
    const { kind, text } = code[at]!;
    const isKey = code[groupEnd(code, at) + 1]?.text === ':';
    if (text === '=') at = expressionFrom(code, at + 1)?.last ?? at;
    else if (isKey) at = groupEnd(code, at);
    else if (kind === 'word') bound.push(at);
  }
  return bound;
}

/** The keys that lead to a name in the pattern that starts at `first`. */
function keysAbove(code: Code, name: number, first: number): string[] {
  const keys: string[] = [];
  for (let at = name; at > first; at = code[at]!.parent)
    if (code[at - 1]!.text === ':') keys.push(unquoted(code[at - 2]!.text));
  return keys;
}

/** The variable and keys of the operand that starts at a token, up to its first call, and the key of a `get('key')`. */
function namesReadAt(code: Code, first: number): string[] {
  const last = operandStartingAt(code, first, false)?.last;
  if (last === undefined || code[first]!.kind !== 'word') return [];
  const called = code[last + 1]?.text === '(';
  const key =
    called && /^(?:get\w*|header)$/.test(code[last]!.text) && code[last + 2]?.kind === 'value'
      ? [code[last + 2]!]
      : [];
  return [...code.slice(first, called ? last : last + 1), ...key].map(({ text }) => unquoted(text));
}

function unquoted(key: string): string {
  return key.replace(/^['"]|['"]$/g, '');
}
