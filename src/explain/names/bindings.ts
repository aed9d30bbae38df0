/** The names that a file declares, and how far each reaches, as far as words and brackets show it. */
import { after, endsBefore, isProperty, type Outline } from './outline';

export interface Binding {
  name: string;
  kind: 'variable' | 'function' | 'class' | 'parameter' | 'import';
  /** Indexes of words: the name, and the first and last that can see it. */
  index: number;
  from: number;
  to: number;
}

type Reach = readonly [from: number, to: number];

const CONTROL = /^(?:if|for|while|switch|with|await)$/;
const MODIFIER = /^(?:\.\.\.|public|private|protected|readonly)$/;
/** Words that one search may pass, and brackets that it may enter or leave, so that time stays linear. */
const LONGEST_RUN = 2000;
const LONGEST_TYPE = 40;
const DEEPEST = 30;

const found = new WeakMap<Outline, Binding[]>();

export function bindingsOf(outline: Outline): Binding[] {
  if (!found.has(outline)) found.set(outline, declared(outline));
  return found.get(outline)!;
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
  if (text(index) === ':' && /\.[cm]?tsx?$/i.test(outline.path)) {
    index = after(outline, index + 1);
    for (let run = 0; run < LONGEST_TYPE && !endsBefore(outline, index); run++) {
      if (text(index) === '=>' || (text(index) === '{' && !/^[<|&,]$/.test(text(index - 1)))) break;
      index = after(outline, index);
    }
  }
  return text(index) === '{' || text(index) === '=>' ? index : undefined;
}

function declared(outline: Outline): Binding[] {
  const { words, text } = outline;
  const bindings: Binding[] = [];
  const bodies = new Set<number>();
  const inside = (open: number): Reach => [open, words[open]?.partner ?? words.length];

  /** The last word of a block, or of a statement or an expression that stands in for one. */
  const endOf = (start: number, stop = ';'): number => {
    if (text(start) === '{') return inside(start)[1];
    let index = after(outline, start);
    for (let run = 0; run < LONGEST_RUN && text(index) !== stop && !endsBefore(outline, index); run++)
      index = after(outline, index);
    return index - 1;
  };
  const bind = (index: number, kind: Binding['kind'], reach: Reach, depth = 0): void => {
    if (words[index]?.kind === 'name')
      bindings.push({ name: text(index), kind, index, from: reach[0], to: reach[1] });
    else if (/^[[{]$/.test(text(index)) && depth < DEEPEST) bindList(index, kind, reach, depth + 1);
  };
  const bindList = (open: number, kind: Binding['kind'], reach: Reach, depth = 0): void => {
    for (let index = open + 1; index < (words[open]!.partner ?? 0); index = after(outline, index)) {
      if (index > open + 1 && text(index - 1) !== ',') continue;
      while (MODIFIER.test(text(index)) && !/^[,:=)}]$/.test(text(index + 1))) index++;
      const renamed = text(open) === '{' && /^(?::|as)$/.test(text(after(outline, index)));
      if (kind === 'import' && text(index) === 'type' && words[index + 1]?.kind === 'name') continue;
      bind(renamed ? after(outline, index) + 1 : index, kind, reach, depth);
    }
  };
  const bindVariables = (keyword: number): void => {
    let open = words[keyword]!.parent;
    if (text(keyword) === 'var') while (open >= 0 && !bodies.has(open)) open = outerBody(open);
    const reach: Reach = text(open) === '(' ? [open, endOf(after(outline, open))] : inside(open);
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
  const outerBodies = new Map<number, number>();
  const outerBody = (open: number): number => outerBodies.get(open) ?? -1;
  const bindImports = (keyword: number): void => {
    if (text(keyword + 1) === 'type' && text(keyword + 2) !== 'from') return;
    let index = keyword + 1;
    if (words[index]?.kind === 'name') bind(index, 'import', inside(-1));
    if (text(index + 1) === ',') index += 2;
    if (text(index) === '*') bind(index + 2, 'import', inside(-1));
    if (text(index) === '{') bindList(index, 'import', inside(-1));
  };

  words.forEach((word, index) => {
    if ((word.partner ?? Infinity) > index && /[([{]$/.test(word.text))
      outerBodies.set(index, bodies.has(word.parent) ? word.parent : outerBody(word.parent));
    const body = word.kind === 'punctuation' ? bodyAfter(outline, index) : undefined;
    if (body !== undefined) {
      const start = text(body) === '=>' ? body + 1 : body;
      if (text(index - 1) !== 'catch' || isProperty(outline, index - 1)) bodies.add(start);
      bindList(index, 'parameter', [index, endOf(start, ',')]);
    }
    if (word.kind !== 'name' || isProperty(outline, index)) return;
    if (text(index + 1) === '=>') {
      bodies.add(index + 2);
      bind(index, 'parameter', [index, endOf(index + 2, ',')]);
    } else if (/^(?:const|let|var|using)$/.test(word.text) && text(index - 1) !== 'as') bindVariables(index);
    else if (word.text === 'import') bindImports(index);
    else if (/^(?:function|class|enum)$/.test(word.text)) {
      const name = index + (text(index + 1) === '*' ? 2 : 1);
      if (words[name]?.kind === 'name' && text(name) !== 'extends')
        bind(name, word.text === 'function' ? 'function' : 'class', inside(word.parent));
    }
  });
  return bindings;
}
