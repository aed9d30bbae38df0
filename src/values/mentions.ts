/** Which variables are worth showing at a place in a script: those on its line, and its function's parameters. */
import { codeBetween, indexAt, type Code, type Span } from '../source/code';
import { argumentsAfter, groupEnd, isDot, isWord, operandBefore, statementEnd } from '../source/operands';
import { boundIn, functionEnd, parametersEnd, pendingAt } from './declarations';
import type { Position, Script } from './script';

/** One use of a variable, with the keys that are read from it in a row: `order.items[0].sku`. */
export interface Mention {
  /** As V8 knows it. */
  variable: string;
  /** As the author wrote it. */
  name: string;
  keys: Key[];
  isCalled: boolean;
  /** Whether the engine's position is in it. */
  failing: boolean;
  /** Whether an optimised function must have kept its value until the throw. */
  isKept: boolean;
}

/** `key` is known from the text, and `variable` holds it. */
export type Key = { written: string } & ({ key: string } | { variable: string });

export interface Site {
  mentions: Mention[];
  /** The lines on which a stack may place this frame: for a `throw`, also those that make the error. */
  lines: Position[];
}

/** How far to each side of a place a function is read, in characters, and its line is searched, in tokens. */
const REACH = 128 * 1024;
const NEAR = 300;
const SHORTEST_MINIFIED = 40;
/** The objects through which bundlers read an import. The map gives them the name of the import. */
const HOLDS_IMPORTS = /__WEBPACK_|^__vi(?:te)?_/;

/** `from` and `to` are the ends of the function, which starts at its parameters. */
export function siteAt(script: Script, offset: number, from: number, to: number): Site {
  const start = Math.max(from, offset - REACH);
  const code = codeBetween(script.file, start, Math.min(to, offset + REACH), false);
  const at = indexAt(code, offset);
  const here = script.originalAt(offset);
  if (!code[at] || !here) return { mentions: [], lines: [] };

  const onLine = (index: number): boolean => {
    const place = Math.abs(index - at) <= NEAR ? script.originalAt(code[index]!.start) : undefined;
    return place?.line === here.line && place.path === here.path;
  };
  const spans = spansAt(code, at);
  const inSpans = (index: number): boolean =>
    spans.some(({ first, last }) => index >= first && index <= last);
  const head = isWord(code, 0, 'async') && code[1]?.text !== '=>' ? 1 : 0;
  const headEnd =
    start === from && functionEnd(code, head) === code.length - 1 ? parametersEnd(code, head) : undefined;
  const chosen = ownTokens(code, (headEnd ?? -1) + 1, at).filter((index) => inSpans(index) || onLine(index));
  const lines = [at, ...chosen.filter(inSpans)].flatMap((index) => {
    const { start: place } = code[index]!;
    return [script.generatedAt(place), script.originalAt(place) ?? []].flat();
  });
  if (!script.isMapped && looksMinified(code, at)) return { mentions: [], lines };

  const pending = pendingAt(code, at);
  const parameters = headEnd === undefined ? [] : boundIn(code, head, headEnd);
  const spent = isWord(code, at, 'throw') ? at : spans[0]!.last;
  const lastUse = new Map(code.map(({ text }, index) => [text, index]));
  const uses = chosen.filter((index) => isVariable(code, index));
  const mentions = [...uses, ...parameters].flatMap((index): Mention[] => {
    const variable = code[index]!.text;
    const name = pending.has(variable) ? undefined : script.nameOf(code[index]!);
    const { keys, last } = keysAfter(code, index);
    const isImport =
      name !== variable &&
      (HOLDS_IMPORTS.test(variable) ||
        ([name, 'default'].includes(code[index + 2]?.text) && isDot(code, index + 1)));
    if (name === undefined || isImport) return [];
    const isParameter = parameters.some((parameter) => code[parameter]!.text === variable);
    const isReceiver =
      at >= index && at <= index + 2 && keys.length > 0 && argumentsAfter(code, at) === undefined;
    return [
      {
        variable,
        name,
        keys,
        isCalled: code[last + 1]?.text === '(',
        failing: at >= index && at <= last + 1,
        isKept: isParameter || isReceiver || lastUse.get(variable)! > spent,
      },
    ];
  });
  return { mentions, lines };
}

/** The expression at a token, which may reach over several lines. For `throw error`, also the one that made it. */
function spansAt(code: Code, at: number): Span[] {
  const bounded = (first: number, last: number): Span => ({
    first: Math.max(first, at - NEAR),
    last: Math.min(last, at + NEAR),
  });
  if (!isWord(code, at, 'throw')) {
    const callee = isWord(code, at, 'new') ? at + 1 : at;
    const open = code[at]!.text === '(' ? at : argumentsAfter(code, callee);
    const first = operandBefore(code, isDot(code, at - 1) ? at - 1 : at)?.first ?? at;
    return [bounded(first, open === undefined ? at : groupEnd(code, open))];
  }
  const thrown = code[at + 1] ? bounded(at, statementEnd(code, at + 1)) : bounded(at, at);
  const made = code.findLastIndex(
    ({ text }, index) => index < at && text === code[at + 1]?.text && code[index + 1]?.text === '=',
  );
  return thrown.last === at + 1 && made >= 0 ? [thrown, bounded(made, statementEnd(code, made))] : [thrown];
}

/** The tokens from one on, less the functions among them, whose variables are others of the same names. */
function ownTokens(code: Code, first: number, at: number): number[] {
  const own: number[] = [];
  for (let index = first; index < code.length && index <= at + NEAR; index++) {
    const end = functionEnd(code, index);
    if (end !== undefined && (at <= index || at > end)) index = end;
    else own.push(index);
  }
  return own;
}

function isVariable(code: Code, at: number): boolean {
  const isKey = code[at + 1]?.text === ':' && /^[{,]$/.test(code[at - 1]?.text ?? '');
  return code[at]!.kind === 'word' && !isDot(code, at - 1) && !isKey;
}

function keysAfter(code: Code, root: number): { keys: Key[]; last: number } {
  const keys: Key[] = [];
  for (let last = root; ;) {
    const [open, inner, close] = [code[last + 1], code[last + 2], code[last + 3]];
    if (isDot(code, last + 1) && inner?.kind === 'word' && !inner.text.startsWith('#')) {
      keys.push({ written: `.${inner.text}`, key: inner.text });
      last += 2;
    } else if (open?.text === '[' && close?.text === ']') {
      const literal = /^(?:(0|[1-9]\d*)|['"]([^\\]*)['"])$/.exec(inner!.text);
      const written = `[${inner!.text}]`;
      keys.push(literal ? { written, key: (literal[1] ?? literal[2])! } : { written, variable: inner!.text });
      last += 3;
    } else return { keys, last };
  }
}

/** With no map, a minifier's names would only mislead. Its sign is a long run of tokens with no space to spare. */
function looksMinified(code: Code, at: number): boolean {
  const run = code.slice(Math.max(0, at - NEAR), at + NEAR);
  const spaced = run.filter(
    (token, index) =>
      index > 0 &&
      token.start > run[index - 1]!.end &&
      (token.kind !== 'word' || run[index - 1]!.kind !== 'word'),
  );
  const words = run.filter(
    ({ kind }, index) =>
      kind === 'word' &&
      !isDot(run, index - 1) &&
      !/^[a-z]{4,}$|^(?:new|let|var|for|try)$/.test(run[index]!.text),
  );
  return (
    spaced.length * SHORTEST_MINIFIED < run.length &&
    words.filter(({ text }) => text.length <= 2).length * 2 > words.length
  );
}
