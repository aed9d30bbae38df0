/** Where a variable is used, and which `const`, `let`, `class` or `import` declares it. */
import type { Code } from './tokens';
import { equalsAfter, expressionFrom, groupEnd, isDot, isWord, statementEnd } from './operands';

export interface Declaration {
  keyword: string;
  /** The index of the declared name. */
  at: number;
}

/** The first token that reads or writes a variable, in the statement that goes on from V8's column. */
export function useOf(code: Code, name: string, from: number): number | undefined {
  // For a write, or a loop's comparison, the column is at the operator.
  if (/^(?:[=<>]|!=|\+\+|--)/.test(code[from]!.text) && isWord(code, from - 1, name)) return from - 1;
  // After a comma operator or in a loop's test, it is at the first property.
  if (isDot(code, from - 1) && isWord(code, from - 2, name)) return from - 2;
  let tested: number | undefined;
  for (let at = from, end = statementEnd(code, from); at <= end; at++) {
    if (!isWord(code, at, name)) continue;
    const [before, after] = [code[at - 1]?.text ?? '', code[at + 1]?.text ?? ''];
    const isKey = after === ':' && (before === '{' || before === ',');
    const isTested = before === 'typeof' && !/^(?:\??\.|[[(])$/.test(after);
    if (at === from || !(isKey || isTested)) return at;
    if (isTested) tested ??= at;
  }
  // `typeof` forgives an unknown name, but not one that is used too early.
  return tested;
}

/**
 * The innermost one whose scope holds the use. Parameters and `var`s need no thought, since this is asked only
 * when V8 has said that the variable is neither.
 */
export function declarationOf(code: Code, use: number): Declaration | undefined {
  const name = code[use]!.text;
  let best: (Declaration & { scope: number }) | undefined;
  for (const [index, { text: keyword, parent }] of code.entries()) {
    if (!/^(?:const|let|class|import)$/.test(keyword) || isDot(code, index - 1)) continue;
    if (parent >= use || (best && parent <= best.scope)) continue;
    const at = namesDeclaredBy(code, index).find((found) => code[found]!.text === name);
    if (at !== undefined && use <= scopeEnd(code, parent)) best = { keyword, at, scope: parent };
  }
  return best;
}

function scopeEnd(code: Code, open: number): number {
  if (open < 0) return code.length;
  const close = groupEnd(code, open);
  // What the head of a `for` declares lives on in its body.
  if (code[open]!.text !== '(' || !code[close + 1]) return close;
  return code[close + 1]!.text === '{' ? groupEnd(code, close + 1) : statementEnd(code, close + 1);
}

function namesDeclaredBy(code: Code, keyword: number): number[] {
  const next = code[keyword + 1];
  if (!next) return [];
  if (code[keyword]!.text === 'import') return importedNames(code, keyword + 1);
  // The name of a class expression is seen only inside it.
  if (code[keyword]!.text === 'class')
    return /^[=(,:?]$/.test(code[keyword - 1]?.text ?? '') ? [] : [keyword + 1];
  if (isWord(code, keyword - 1, 'as')) return [];
  const names: number[] = [];
  for (let at = keyword + 1; code[at];) {
    addBound(code, at, names);
    const equals = equalsAfter(code, groupEnd(code, at));
    const last = expressionFrom(code, equals === undefined ? at : equals + 1)?.last ?? code.length;
    if (code[last + 1]?.text !== ',') break;
    at = last + 2;
  }
  return names;
}

/** Adds a name, or each name that a pattern binds. */
function addBound(code: Code, target: number, names: number[]): void {
  const { kind, text } = code[target]!;
  if (kind === 'word') names.push(target);
  if (text !== '{' && text !== '[') return;
  for (let at = target + 1, close = groupEnd(code, target); at < close; at++) {
    if (code[at]!.text === ',' || code[at]!.text === '...') continue;
    if (code[groupEnd(code, at) + 1]?.text === ':') at = Math.min(groupEnd(code, at) + 2, close);
    addBound(code, at, names);
    while (at < close && code[at]!.text !== ',') at = groupEnd(code, at) + 1;
  }
}

function importedNames(code: Code, from: number): number[] {
  const names: number[] = [];
  for (let at = from; code[at]?.kind === 'word' || /^[{},*]$/.test(code[at]?.text ?? ''); at++)
    if (/^(?:[,}]|from)$/.test(code[at + 1]?.text ?? '')) names.push(at);
  return names;
}
