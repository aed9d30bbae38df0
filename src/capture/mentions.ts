/** Which variables are worth showing at a place in a script: those on its line, and its function's parameters. */
import { codeBetween, indexAt, type Code, type Span } from '../syntax/tokens';
import {
  argumentsAfter,
  endsOperand,
  groupEnd,
  isDot,
  isWord,
  operandBefore,
  statementEnd,
} from '../syntax/operands';
import { declaredBy, functionEnd, meantAt, ownTokens, parametersEnd, parametersIn } from './declarations';
import type { Position, Script } from './script';

/** One use of a variable, with the keys that are read from it in a row: `order.items[0].sku`. */
export interface Mention {
  /** As V8 knows it. */
  variable: string;
  /** As the author wrote it. */
  name: string;
  keys: Key[];
  /** The names under which its declaration found the value. */
  origins: string[];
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
  /** Whether the names look like a minifier's, with no map to give the author's. */
  isMinified?: boolean;
}

/** How far to each side of a place a function is read, in characters, and its line is searched, in tokens. */
const REACH = 128 * 1024;
const NEAR = 300;
const SHORTEST_MINIFIED = 40;
/** In characters. A shorter script was typed, as after `node -e`. */
const SHORTEST_BUNDLE = 120;
/** The objects through which bundlers read an import. The map gives them the name of the import. */
const HOLDS_IMPORTS = /__WEBPACK_|^__vi(?:te)?_/;
/** What follows one of these may never run after what stands before it. */
const LEAVES_THE_PATH = /^(?:return|throw|break|continue|else|catch|:)$/;

/** `from` and `to` are the ends of the function, which starts at its parameters. */
export function siteAt(script: Script, offset: number, from: number, to: number): Site {
  const start = Math.max(from, offset - REACH);
  const code = codeBetween(script.file, start, Math.min(to, offset + REACH), false);
  const at = indexAt(code, offset);
  const here = script.originalAt(offset);
  if (!code[at] || !here) return { mentions: [], lines: [] };

  const isOnLine = (index: number): boolean => {
    const place = Math.abs(index - at) <= NEAR ? script.originalAt(code[index]!.start) : undefined;
    return place?.line === here.line && place.path === here.path;
  };
  const spans = spansAt(code, at);
  const inSpans = (index: number): boolean =>
    spans.some(({ first, last }) => index >= first && index <= last);
  const head = start === from ? headOf(code) : undefined;
  const own = ownTokens(code, (head?.last ?? -1) + 1, at);
  const lines = [at, ...own.filter(inSpans)].flatMap((index) => script.placesAt(code[index]!.start));
  if (looksMinified(script, code, at)) return { mentions: [], lines, isMinified: true };

  const parameters = head ? parametersIn(code, head.first, head.last) : [];
  const declarations = [...parameters, ...own.flatMap((index) => declaredBy(code, index))];
  const uses = own.filter((index) => (inSpans(index) || isOnLine(index)) && isVariable(code, index));
  const needed = readAfter(code, own, spans[0]!.last);
  const mentions = [...uses, ...parameters.map(({ name }) => name)].flatMap((index): Mention[] => {
    const variable = code[index]!.text;
    const namesakes = declarations.filter(({ name }) => code[name]!.text === variable);
    const declared = meantAt(namesakes, at);
    // V8 is asked by name, and would answer for another variable where a block declares the name again.
    if (declared !== meantAt(namesakes, index) || (declared && at <= declared.pendingTo)) return [];
    const name = authorsName(script, code, index);
    if (name === undefined) return [];
    const { keys, last } = keysAfter(code, index);
    const isParameter = declared !== undefined && parameters.includes(declared);
    const isReceiver =
      at >= index && at <= index + 2 && keys.length > 0 && argumentsAfter(code, at) === undefined;
    return [
      {
        variable,
        name,
        keys,
        origins: declared?.origins ?? [],
        isCalled: code[last + 1]?.text === '(',
        failing: at >= index && at <= last + 1,
        isKept: isParameter || isReceiver || needed.has(variable),
      },
    ];
  });
  return { mentions, lines };
}

/** The variables that are sure to be read after a token, so that no optimiser can have dropped them there. */
function readAfter(code: Code, own: number[], at: number): Set<string> {
  const exit = own.findLast((index) => index <= at && /^(?:return|throw)$/.test(code[index]!.text));
  const exitEnd = exit !== undefined && code[exit + 1] ? statementEnd(code, exit + 1) : -1;
  const [read, assigned] = [new Set<string>(), new Set<string>()];
  for (const index of own.filter((one) => one > at && (exitEnd < at || one <= exitEnd))) {
    const { text } = code[index]!;
    if (LEAVES_THE_PATH.test(text)) break;
    if (code[index + 1]?.text === '=') assigned.add(text);
    else if (isVariable(code, index) && !assigned.has(text)) read.add(text);
  }
  return read;
}

/** The parameters, if the code is one whole function. */
function headOf(code: Code): Span | undefined {
  const first = isWord(code, 0, 'async') && code[1]?.text !== '=>' ? 1 : 0;
  return functionEnd(code, first) === code.length - 1
    ? { first, last: parametersEnd(code, first)! }
    : undefined;
}

/** Undefined for a variable that the author did not write. */
function authorsName(script: Script, code: Code, at: number): string | undefined {
  const variable = code[at]!.text;
  const name = script.nameOf(code[at]!);
  const readsImport = isDot(code, at + 1) && [name, 'default'].includes(code[at + 2]?.text);
  return name !== variable && (readsImport || HOLDS_IMPORTS.test(variable)) ? undefined : name;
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
  // An error that was made in a block that has ended, such as an earlier turn of a loop, had other values.
  const block = code[made]?.parent;
  const isFresh = block !== undefined && (block < 0 || groupEnd(code, block) > at);
  return thrown.last === at + 1 && isFresh ? [thrown, bounded(made, statementEnd(code, made))] : [thrown];
}

function isVariable(code: Code, at: number): boolean {
  const isKey = code[at + 1]?.text === ':' && /^[{,]$/.test(code[at - 1]?.text ?? '');
  const isMethod = code[at + 1]?.text === '(' && parametersEnd(code, at + 1) !== undefined;
  return code[at]!.kind === 'word' && !isDot(code, at - 1) && !isKey && !isMethod;
}

function keysAfter(code: Code, root: number): { keys: Key[]; last: number } {
  const keys: Key[] = [];
  // Stripping the types of `(order as any).id` leaves the brackets.
  const isBracketed =
    code[root - 1]?.text === '(' &&
    code[root + 1]?.text === ')' &&
    !endsOperand(code, root - 2) &&
    isDot(code, root + 2);
  for (let last = isBracketed ? root + 1 : root; ;) {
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
function looksMinified(script: Script, code: Code, at: number): boolean {
  if (script.isMapped || script.isIndentedAt(code[at]!.start)) return false;
  if (script.file.text.length < SHORTEST_BUNDLE) return false;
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
