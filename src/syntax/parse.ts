/** The only file that calls the parser. */
import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type { Expression, Program } from '@babel/types';
import { babelParser, v8 } from '../resources/dependencies';
import { freeHeap } from '../resources/free-heap';
import { LIMITS } from '../resources/limits';

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

export interface Loaders {
  parser: typeof babelParser;
  v8: typeof v8;
}

let loaders: Loaders = { parser: babelParser, v8 };

/** For a bundle that parses where it must not call `require`. */
export function setLoaders(others: Loaders): void {
  loaders = others;
}

const OPTIONS: ParserOptions = {
  errorRecovery: true,
  attachComment: false,
  createParenthesizedExpressions: true,
  createImportExpressions: true,
  allowReturnOutsideFunction: true,
  allowNewTargetOutsideFunction: true,
  allowUndeclaredExports: true,
};

/**
 * Running out of heap cannot be caught. Ordinary code takes about 25 bytes for each character, the densest
 * about 380, and code that is all mistakes about 900, since the parser makes an Error for each.
 */
const HEAP_PER_CHARACTER = 1200;
const ALWAYS_FITS = 16 * 1024;

/** Undefined for a file that is too large or is no program, and where the parser fails or runs out of stack. */
export function parseProgram({ path, text }: SourceText): Program | undefined {
  if (!fits(text) || /\.(?:coffee|astro)$/i.test(path)) return undefined;
  if (/\.json$/i.test(path)) return parseJson(text);
  const code = /\.(?:vue|svelte)$/i.test(path) ? scriptsOf(text) : text;
  // A module may use `await` at its top level, and a script may use it as a name, or have `<!--` comments.
  for (const sourceType of ['module', 'script'] as const) {
    try {
      const options = { ...OPTIONS, sourceType, plugins: pluginsFor(path, code) };
      return loaders.parser().parse(code, options).program as Program;
    } catch (error) {
      if (!(error instanceof SyntaxError)) return undefined;
    }
  }
  return undefined;
}

export interface Dialect {
  jsx: boolean;
  typescript: boolean;
}

export interface Mistake {
  /** From 0. */
  offset: number;
  /** The parser's name for it, such as `UnterminatedString`. */
  reason: string;
}

/** Where a file stops being a program, in the dialect that its extension names unless another is given. */
export function firstMistake({ path, text }: SourceText, dialect?: Dialect): Mistake | 'none' | 'unknown' {
  if (!fits(text) || !/\.[cm]?[jt]sx?$/i.test(path)) return 'unknown';
  const { jsx, typescript } = dialect ?? { jsx: /x$/i.test(path), typescript: isTypeScript(path) };
  const plugins = pluginsFor(typescript ? '.tsx' : '.jsx', text).filter((name) => jsx || name !== 'jsx');
  const mistakes: Mistake[] = [];
  for (const sourceType of /\.m[jt]s$/i.test(path)
    ? (['module'] as const)
    : (['module', 'script'] as const)) {
    try {
      loaders.parser().parse(text, { ...OPTIONS, errorRecovery: false, sourceType, plugins });
      return 'none';
    } catch (error) {
      const { pos, reasonCode = '' } = error as { pos?: number; reasonCode?: string };
      if (pos === undefined) return 'unknown';
      mistakes.push({ offset: pos, reason: reasonCode });
    }
  }
  // The kind of file that gets further is the one that was meant.
  return mistakes.reduce((one, other) => (other.offset > one.offset ? other : one));
}

export function isTypeScript(path: string): boolean {
  return /\.[cm]?tsx?$/i.test(path);
}

function fits({ length }: string): boolean {
  if (length <= ALWAYS_FITS) return true;
  if (length > LIMITS.parsedFile) return false;
  return length * HEAP_PER_CHARACTER < freeHeap(loaders.v8().getHeapStatistics());
}

function pluginsFor(path: string, code: string): ParserPlugin[] {
  const common: ParserPlugin[] = ['decoratorAutoAccessors', 'deprecatedImportAssert'];
  // Only the older kind can stand on a parameter, and only the newer after `export`.
  const decorators = /\bexport\s+(?:default\s+)?@/.test(code) ? 'decorators' : 'decorators-legacy';
  // In a .ts file, `<T>value` is a cast and never an element.
  if (/\.(?:[cm]?ts|vue|svelte)$/i.test(path)) return [...common, 'typescript', decorators];
  if (isTypeScript(path)) return [...common, 'typescript', decorators, 'jsx'];
  return [...common, 'decorators', 'jsx'];
}

/** A program of one statement, so that a record of a JSON file is a literal like any other. */
function parseJson(text: string): Program | undefined {
  try {
    const expression = loaders.parser().parseExpression(text, OPTIONS) as Expression;
    const range = { start: 0, end: text.length };
    const body = [{ type: 'ExpressionStatement' as const, expression, ...range }];
    return { type: 'Program', sourceType: 'script', directives: [], body, ...range };
  } catch {
    return undefined;
  }
}

/** A component's text, with spaces over all but its scripts, so that each offset stays. */
function scriptsOf(text: string): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, ' ');
  let code = '';
  for (const { index, 0: tag } of text.matchAll(/<script\b(?:[^<>"]|"[^"\n]{0,500}"){0,1000}>/g)) {
    const start = index + tag.length;
    if (start < code.length) continue;
    const end = text.indexOf('</script', start);
    if (end < 0) break;
    code += blank(text.slice(code.length, start)) + text.slice(start, end);
  }
  return code;
}
