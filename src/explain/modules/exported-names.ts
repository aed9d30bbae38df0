/** What a file exports, by its tokens. Nothing is run. */
import type { Surroundings } from '../explainer';
import { wordsOf, type Word } from './code-words';
import { dirname, isRelative, isTypeScript, join } from './paths';

export interface Exports {
  /** With `default`, if there is one. */
  names: string[];
  /** TypeScript's, which are gone when the code runs. */
  types: string[];
  /** What its top level declares, exported or not. */
  declared: string[];
  /** The name that the default export has in its own file. */
  defaultName?: string;
  /** The specifiers of its `export *`. */
  stars: string[];
}

export interface ModuleFile {
  readonly path: string;
  readonly words: Word[];
}

const MOST_FILES = 30;
const VARIABLES = ['const', 'let', 'var'];
const NAMED = ['function', 'class', 'enum', 'namespace'];
const MODIFIERS = ['async', 'abstract', 'declare', '*'];
const STATEMENTS = [';', 'export', 'import', ...VARIABLES];

/** The file that a relative import names. A stack may be mapped to TypeScript, which writes `.js` for `.ts`. */
export function importedFile(
  specifier: string,
  importer: string,
  { read }: Surroundings,
): ModuleFile | undefined {
  if (!isRelative(specifier)) return undefined;
  const written = join(dirname(importer), specifier);
  const typed = isTypeScript(importer) ? [written.replace(/\.([cm]?)js$/, '.$1ts'), `${written}.ts`] : [];
  for (const path of [written, ...typed]) {
    const text = path.endsWith('.json') ? undefined : read(path);
    if (text !== undefined) return { path, words: wordsOf(text, path) };
  }
  return undefined;
}

/** With the names that `export *` brings. `complete` is off where one of those could not be followed. */
export function allExports(file: ModuleFile, surroundings: Surroundings): Exports & { complete: boolean } {
  const own = exportsOf(file.words);
  const names = new Set(own.names);
  const seen = new Set([file.path]);
  const queue = own.stars.map((specifier) => ({ specifier, from: file.path }));
  let complete = true;
  for (const [at, { specifier, from }] of queue.entries()) {
    const next = at < MOST_FILES ? importedFile(specifier, from, surroundings) : undefined;
    if (!next) complete = false;
    if (!next || seen.has(next.path)) continue;
    seen.add(next.path);
    const more = exportsOf(next.words);
    if (more.names.length + more.stars.length === 0) complete = false;
    for (const name of more.names) if (name !== 'default') names.add(name);
    for (const star of more.stars) queue.push({ specifier: star, from: next.path });
  }
  return { ...own, names: [...names], complete };
}

/** The names in `exports.name =` and `module.exports = { name }`. Undefined where the file has no such thing. */
export function commonJsNames(words: Word[]): string[] | undefined {
  let names: string[] | undefined;
  for (let at = 0; at < words.length; at++) {
    if (words[at]!.text !== 'exports') continue;
    const [next, second, third] = words.slice(at + 1, at + 4);
    if (next?.text === '.' && second?.isName && third?.text === '=') (names ??= []).push(second.text);
    if (next?.text !== '=' || words[at - 2]?.text !== 'module') continue;
    names ??= [];
    if (second?.text !== '{') continue;
    for (at += 3; (words[at]?.depth ?? -Infinity) > second.depth; at++) {
      const { depth, isName, text } = words[at]!;
      const isKey = isName && depth === second.depth + 1 && /^(?:[{,]|async)$/.test(words[at - 1]!.text);
      if (isKey && text !== 'async') names.push(text);
    }
  }
  return names;
}

function exportsOf(words: Word[]): Exports {
  const found: Exports = { names: [], types: [], declared: [], stars: [] };
  let at = 0;
  const text = (ahead = 0): string => words[at + ahead]?.text ?? '';
  const name = (): string => words[at]?.string ?? text();

  /** `{ a, b as c, type D }` */
  const readList = (into: string[]): void => {
    let isType = false;
    for (at++; (words[at]?.depth ?? 0) > 0; at++) {
      if (text() === ',') isType = false;
      else if (text(1) === ',' || text(1) === '}') {
        (isType ? found.types : into).push(name());
        if (name() === 'default' && text(-1) === 'as') found.defaultName = text(-2);
      } else if (text() === 'type' && text(1) !== 'as') isType = true;
    }
  };
  /** `a = 1, { b, c: d } = e` */
  const readBindings = (): string[] => {
    const names: string[] = [];
    /** The depth of the value that is being passed over. */
    let value: number | undefined;
    for (at++; at < words.length; at++) {
      const { depth, isName } = words[at]!;
      const declares = NAMED.includes(text()) && words[at + 1]?.isName && text(-1) !== '=';
      if (depth === 0 && (STATEMENTS.includes(text()) || declares)) break;
      if (value !== undefined && (depth < value || (depth === value && text() === ','))) value = undefined;
      if (value !== undefined) continue;
      if (text() === '=' || (depth === 0 && text() === ':')) value = depth;
      else if (depth > 0) {
        if (isName && text(1) !== ':') names.push(text());
      } else if (!/^[,{}[\]]$/.test(text())) {
        // The comma before it may be one between the arguments of a type.
        if (isName && (/^[=,;:]?$/.test(text(1)) || words[at + 1]!.isName)) names.push(text());
        value = 0;
      }
    }
    at--;
    return names;
  };
  const readDeclaration = (): string[] => {
    while (MODIFIERS.includes(text()) || (text() === 'const' && text(1) === 'enum')) at++;
    if (VARIABLES.includes(text())) return readBindings();
    if (!NAMED.includes(text())) return [];
    at += text(1) === '*' ? 2 : 1;
    return words[at]?.isName && text() !== 'extends' ? [text()] : [];
  };
  const readExport = (): void => {
    at++;
    if (text() === '{') readList(found.names);
    else if (text() === 'type' && text(1) === '{') {
      at++;
      readList(found.types);
    } else if (text() === 'type' || text() === 'interface') found.types.push(text(1));
    else if (text() === '*' && text(1) === 'as') found.names.push(words[at + 2]?.string ?? text(2));
    else if (text() === '*') found.stars.push(words[at + 2]?.string ?? '');
    else if (text() === 'default') {
      at++;
      found.names.push('default');
      found.defaultName = readDeclaration()[0] ?? (/^[.([]$/.test(text(1)) ? undefined : text());
    } else for (const each of readDeclaration()) found.names.push(each);
  };

  for (; at < words.length; at++) {
    if (words[at]!.depth !== 0 || text(-1) === '.') continue;
    if (text() === 'export') readExport();
    else if (VARIABLES.includes(text()) || NAMED.includes(text()))
      for (const each of readDeclaration()) found.declared.push(each);
  }
  return found;
}
