/** The names that a file declares, and how far each reaches, as far as tokens and brackets show it. */
import { isWord } from '../../syntax/operands';
import { after, endsBefore, isProperty, type Outline } from './outline';

export interface Binding {
  name: string;
  kind: 'variable' | 'function' | 'class' | 'parameter' | 'import';
  /** Indexes of tokens: the name, and the first and last that can see it. */
  index: number;
  from: number;
  to: number;
}

export interface FunctionSpan {
  /** Indexes of tokens: the first of its parameters, and the last of its body. */
  from: number;
  to: number;
  arrow: boolean;
}

type Reach = readonly [from: number, to: number];

const CONTROL = /^(?:if|for|while|switch|with|await)$/;
const MODIFIER = /^(?:\.\.\.|public|private|protected|readonly)$/;
/** Tokens that one search may pass, and brackets that it may enter or leave, so that time stays linear. */
const LONGEST_RUN = 2000;
const LONGEST_TYPE = 40;
const DEEPEST = 30;

interface Declarations {
  bindings: Binding[];
  functions: FunctionSpan[];
}

const found = new WeakMap<Outline['code'], Declarations>();

function declarationsOf(outline: Outline): Declarations {
  if (!found.has(outline.code)) found.set(outline.code, declared(outline));
  return found.get(outline.code)!;
}

export function bindingsOf(outline: Outline): Binding[] {
  return declarationsOf(outline).bindings;
}

/** The functions that a token stands in, the innermost first. */
export function functionsAround(outline: Outline, index: number): FunctionSpan[] {
  return declarationsOf(outline)
    .functions.filter(({ from, to }) => from <= index && index <= to)
    .reverse();
}

/** Whether the function whose parameters start at this token is async, and no generator. */
export function isAsync({ text }: Outline, parameters: number): boolean {
  const lead = [3, 2, 1].map((back) => text(parameters - back)).join(' ');
  return /(?:^| )async(?: function)?(?: [#\w$]+)?$/.test(lead);
}

/** Those that a word can see: the innermost first, and of those the nearest. */
export function bindingsAt(outline: Outline, index: number): Binding[] {
  return bindingsOf(outline)
    .filter(({ from, to }) => from <= index && index <= to)
    .sort((a, b) => b.from - a.from || Math.abs(a.index - index) - Math.abs(b.index - index));
}

/** The declaration of the variable at a word. */
export function bindingOf(outline: Outline, index: number): Binding | undefined {
  return bindingsAt(outline, index).find(({ name }) => name === outline.text(index));
}

/** Where these parentheses hold parameters: the index of the function's `{` or `=>`. */
export function bodyAfter(outline: Outline, open: number): number | undefined {
  const { text } = outline;
  if (text(open) !== '(' || (CONTROL.test(text(open - 1)) && text(after(outline, open)) !== '=>'))
    return undefined;
  let index = after(outline, open);
  if (text(index) === ':' && /\.[cm]?tsx?$/i.test(outline.file.path)) {
    index = after(outline, index + 1);
    for (let run = 0; run < LONGEST_TYPE && !endsBefore(outline, index); run++) {
      if (text(index) === '=>' || (text(index) === '{' && !/^[<|&,]$/.test(text(index - 1)))) break;
      index = after(outline, index);
    }
  }
  return text(index) === '{' || text(index) === '=>' ? index : undefined;
}

function declared(outline: Outline): Declarations {
  const { code, text } = outline;
  const bindings: Binding[] = [];
  const functions: FunctionSpan[] = [];
  /** The functions that are open at the token being read. */
  const entered: FunctionSpan[] = [];
  const inside = (open: number): Reach => [open, code[open]?.partner ?? code.length];

  /** The last word of a block, or of a statement or an expression that stands in for one. */
  const endOf = (start: number, stop = ';'): number => {
    if (text(start) === '{') return inside(start)[1];
    let index = after(outline, start);
    for (let run = 0; run < LONGEST_RUN && text(index) !== stop && !endsBefore(outline, index); run++)
      index = after(outline, index);
    return index - 1;
  };
  const bind = (index: number, kind: Binding['kind'], reach: Reach, depth = 0): void => {
    if (code[index]?.kind === 'word')
      bindings.push({ name: text(index), kind, index, from: reach[0], to: reach[1] });
    else if (/^[[{]$/.test(text(index)) && depth < DEEPEST) bindList(index, kind, reach, depth + 1);
  };
  const bindList = (open: number, kind: Binding['kind'], reach: Reach, depth = 0): void => {
    for (let index = open + 1; index < (code[open]!.partner ?? 0); index = after(outline, index)) {
      if (index > open + 1 && text(index - 1) !== ',') continue;
      while (MODIFIER.test(text(index)) && !/^[,:=)}]$/.test(text(index + 1))) index++;
      const renamed = text(open) === '{' && /^(?::|as)$/.test(text(after(outline, index)));
      if (kind === 'import' && text(index) === 'type' && code[index + 1]?.kind === 'word') continue;
      bind(renamed ? after(outline, index) + 1 : index, kind, reach, depth);
    }
  };
  const bindVariables = (keyword: number): void => {
    const open = code[keyword]!.parent;
    const block: Reach = text(open) === '(' ? [open, endOf(after(outline, open))] : inside(open);
    const owner = entered.at(-1);
    const reach: Reach = text(keyword) !== 'var' ? block : owner ? [owner.from, owner.to] : inside(-1);
    bind(keyword + 1, 'variable', reach);
    for (
      let index = after(outline, keyword + 1);
      !endsBefore(outline, index);
      index = after(outline, index)
    ) {
      if (/^(?:const|let|var|using)$/.test(text(index))) break;
      // The comma of `Map<Key, Value>` starts no variable.
      if (text(index) === ',' && !/^[>|<[.]/.test(text(index + 2))) bind(index + 1, 'variable', reach);
    }
  };
  const enter = (from: number, body: number): Reach => {
    const arrow = text(body) === '=>';
    const span = { from, to: endOf(arrow ? body + 1 : body, ','), arrow };
    if (!isWord(code, from - 1, 'catch')) for (const list of [functions, entered]) list.push(span);
    return [from, span.to];
  };
  const bindImports = (keyword: number): void => {
    if (text(keyword + 1) === 'type' && text(keyword + 2) !== 'from') return;
    let index = keyword + 1;
    if (code[index]?.kind === 'word') bind(index, 'import', inside(-1));
    if (text(index + 1) === ',') index += 2;
    if (text(index) === '*') bind(index + 2, 'import', inside(-1));
    if (text(index) === '{') bindList(index, 'import', inside(-1));
  };

  code.forEach((word, index) => {
    while (index > (entered.at(-1)?.to ?? Infinity)) entered.pop();
    const body = bodyAfter(outline, index);
    if (body !== undefined) bindList(index, 'parameter', enter(index, body));
    if (word.kind !== 'word' || isProperty(outline, index)) return;
    // In `(a): Type =>`, the word before the arrow is no parameter.
    if (text(index + 1) === '=>' && text(index - 2) + text(index - 1) !== '):')
      bind(index, 'parameter', enter(index, index + 1));
    else if (/^(?:const|let|var|using)$/.test(word.text) && text(index - 1) !== 'as') bindVariables(index);
    else if (word.text === 'import') bindImports(index);
    else if (/^(?:function|class|enum)$/.test(word.text)) {
      const name = index + (text(index + 1) === '*' ? 2 : 1);
      if (code[name]?.kind === 'word' && text(name) !== 'extends')
        bind(name, word.text === 'function' ? 'function' : 'class', inside(word.parent));
    }
  });
  return { bindings, functions };
}
