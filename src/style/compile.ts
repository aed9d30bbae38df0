/** Any form of style becomes a layer of rules, or a `ThemeError` with all of its problems. */
import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { LIMITS } from '../resources/limits';
import { readTextFile } from '../text/text-file';
import { didYouMean } from '../text/spelling';
import { reasonOf } from '../text/wording';
import { importedLayer, sourceInBuild, THEMES } from './built-in';
import { statementsOfCss } from './css-text';
import type { Declaration, Layer, ThemeLocation, Rule, Statement } from './model';
import { parseMedia } from './parse-media';
import { parseSelectors, type ParsedSelector } from './parse-selector';
import { parseValue } from './parse-value';
import { INITIAL, isProperty, PROPERTIES, setProperty } from './properties';
import { isSheet, type Sheet } from './sheet';
import { camelCase, statementsOfObject, type StyleObject } from './style-object';
import { Mistake, ThemeError, type ThemeProblem } from './theme-error';
import { variableProblems } from './variable-problems';
import { usesVariables } from './variables';

/** A style object, CSS text, or a `css` sheet. */
export type StyleInput = StyleObject | Sheet | string;

export interface CompileOptions {
  /** What relative paths start from. */
  cwd: string;
  /** The other layers of the cascade, whose variables the style may use. */
  beside: readonly Layer[];
}

/** Where a statement stands. */
interface Scope {
  selectors?: ParsedSelector[];
  media: Rule['media'];
  /** The files that imported this one, and this one last. */
  files: string[];
  folder: string;
}

export function compileStyle(style: StyleInput, options: CompileOptions): Layer {
  return new Compiler(options).run((compiler, scope) => compiler.addStyle(style, scope));
}

/** As `compileStyle`, but a string that holds no rule names a built-in theme or a file. */
export function compileTheme(theme: StyleInput, options: CompileOptions): Layer {
  if (
    typeof theme !== 'string' ||
    (theme.includes('{') && !/\.css$/i.test(theme)) ||
    /^\s*@import\s/i.test(theme)
  )
    return compileStyle(theme, options);
  return new Compiler(options).run((compiler, scope) => compiler.addNamed(theme, {}, scope));
}

class Compiler {
  readonly #options: CompileOptions;
  readonly #rules: Rule[] = [];
  readonly #problems: ThemeProblem[] = [];
  #size = 0;
  /** The work that the rules have taken, in declarations. */
  #work = 0;

  constructor(options: CompileOptions) {
    this.#options = options;
  }

  run(add: (compiler: Compiler, scope: Scope) => void): Layer {
    add(this, { media: [], files: [], folder: this.#options.cwd });
    const layer = { rules: this.#rules };
    const problems = this.#problems.concat(variableProblems([...this.#options.beside, layer]));
    if (problems.length === 0) return layer;
    const files = [...new Set(problems.map(({ file }) => file))];
    throw new ThemeError(
      problems.sort(
        (a, b) =>
          files.indexOf(a.file) - files.indexOf(b.file) ||
          (a.line ?? 0) - (b.line ?? 0) ||
          (a.col ?? 0) - (b.col ?? 0),
      ),
    );
  }

  addStyle(style: StyleInput, scope: Scope): void {
    if (typeof style === 'string' || isSheet(style)) this.#addCss(String(style), '<css>', scope);
    else this.#addAll(statementsOfObject(style, this.#problems), scope);
  }

  /** A built-in theme or a file, given as the theme or in an `@import`. */
  addNamed(name: string, place: ThemeLocation, scope: Scope): void {
    this.#attempt(place, () => {
      const builtIn = importedLayer(name.toLowerCase());
      if (builtIn)
        return builtIn.rules.forEach((rule) =>
          this.#addRule({ ...rule, media: [...scope.media, ...rule.media] }),
        );
      if (/^[a-z]{2,}:/i.test(name))
        throw new Mistake(`Cannot load "${name}": a theme is a built-in name or a file, never a URL.`);
      if (!/[./\\]/.test(name)) {
        const names = Object.keys(THEMES);
        throw new Mistake(
          `Unknown theme "${name}".${didYouMean(name, names)} Built in: ${names.join(', ')}. A file needs its ".css".`,
        );
      }
      if (scope.files.length > LIMITS.themeDepth)
        throw new Mistake(`Imports nest deeper than the limit of ${LIMITS.themeDepth}.`);
      const source = sourceInBuild(name);
      const path = source ? resolve(this.#options.cwd, source) : resolve(scope.folder, name);
      const [realPath, text] = readTheme(path);
      if (scope.files.includes(realPath))
        throw new Mistake(
          `Import loop: ${[...scope.files.slice(scope.files.indexOf(realPath)), realPath].join(' imports ')}.`,
        );
      this.#addCss(text, path, { ...scope, files: [...scope.files, realPath], folder: dirname(path) });
    });
  }

  #addCss(text: string, file: string, scope: Scope): void {
    const before = this.#size;
    this.#size += Buffer.byteLength(text);
    if (this.#size <= LIMITS.theme) this.#addAll(statementsOfCss(text, file, this.#problems), scope);
    else if (before <= LIMITS.theme)
      this.#problems.push({
        file,
        message: 'The theme, with its imports, is larger than the limit of 1 MiB.',
      });
  }

  #addAll(statements: Statement[], scope: Scope): void {
    let declarations: Declaration[] = [];
    const flush = (): void => {
      if (declarations.length > 0)
        scope.selectors?.forEach((selector) =>
          this.#addRule({ ...selector, media: scope.media, declarations }),
        );
      declarations = [];
    };
    for (const statement of statements) {
      if (this.#work > LIMITS.themeDeclarations) return;
      if (statement.type !== 'declaration') flush();
      if (statement.type === 'rule') this.#addNested(statement, scope);
      else if (statement.type === 'at-rule')
        this.#attempt(statement.place, () => this.#addAtRule(statement, scope));
      else this.#attempt(statement.place, () => declarations.push(declarationOf(statement, scope)));
    }
    flush();
  }

  #addNested({ selector, body, place }: Statement & { type: 'rule' }, scope: Scope): void {
    // Under a broken selector the body is still checked, with nothing to apply it to.
    let selectors: ParsedSelector[] = [];
    const parents = scope.selectors;
    if (parents?.length !== 0) this.#attempt(place, () => (selectors = parseSelectors(selector, parents)));
    if (parents) this.#spend(selectors.reduce((sum, { text }) => sum + text.length / 10, 0));
    this.#addAll(body, { ...scope, selectors });
  }

  #addAtRule({ name, params, body, place }: Statement & { type: 'at-rule' }, scope: Scope): void {
    const mediaFor = (text: string): Rule['media'] => [
      ...scope.media,
      { text: text.trim(), queries: parseMedia(text) },
    ];
    switch (name.toLowerCase()) {
      case 'charset':
        return;
      case 'media': {
        let { media } = scope;
        this.#attempt(place, () => (media = mediaFor(params)));
        if (!body) throw new Mistake('@media needs a block in braces.');
        return this.#addAll(body, { ...scope, media });
      }
      case 'import': {
        const [target, ...rest] = parseValue(params);
        const named = target?.type === 'function' && target.value === 'url' ? target.args[0] : target;
        if (!named || body || rest.length > 0)
          throw new Mistake('An import is written @import "default"; or @import "./file.css"; with its ";".');
        if (scope.selectors) throw new Mistake('@import cannot stand inside a rule.');
        return this.addNamed(named.value, place, scope);
      }
      default:
        throw new Mistake(
          `Unknown at-rule "@${name}".${didYouMean(`@${name}`, ['@import', '@media']) || ' There are @import and @media.'}`,
        );
    }
  }

  #addRule(rule: Rule): void {
    if (this.#work > LIMITS.themeDeclarations) return;
    this.#rules.push(rule);
    this.#spend(rule.declarations.length);
  }

  #spend(work: number): void {
    const wasWithin = this.#work <= LIMITS.themeDeclarations;
    this.#work += work;
    if (!wasWithin || this.#work <= LIMITS.themeDeclarations) return;
    this.#problems.push({
      message: `Nesting, lists and imports expand the theme past the limit of ${LIMITS.themeDeclarations} declarations.`,
    });
  }

  #attempt(place: ThemeLocation, step: () => unknown): void {
    try {
      step();
    } catch (thrown) {
      this.#problems.push({
        ...place,
        message: thrown instanceof Mistake ? thrown.message : `This cannot be read: ${reasonOf(thrown)}`,
      });
    }
  }
}

function declarationOf(
  { property: written, value: text, important, place }: Statement & { type: 'declaration' },
  scope: Scope,
): Declaration {
  if (!scope.selectors) throw new Mistake(`"${written}" must stand inside a rule, such as message { ... }.`);
  const property = written.startsWith('--') ? written : written.toLowerCase();
  if (!property.startsWith('--') && !isProperty(property)) {
    if (property === 'overflow')
      throw new Mistake('There is no "overflow". Here "text-overflow" cuts a line without it.');
    const names = Object.keys(PROPERTIES);
    const camel = place.line === undefined && !place.property?.includes('-');
    throw new Mistake(
      `Unknown property "${place.property ?? written}".${didYouMean(place.property ?? property, camel ? names.map(camelCase) : names)}`,
    );
  }
  const value = parseValue(text);
  if (isProperty(property) && !usesVariables(value)) setProperty({ ...INITIAL }, property, value, INITIAL);
  return { property, value, text, ...(important && { important }), place };
}

function readTheme(path: string): [realPath: string, text: string] {
  try {
    // In UTF-16 a theme takes twice the bytes, and its size is checked again as text.
    return [realpathSync(path), readTextFile(path, 2 * LIMITS.theme + 2)];
  } catch (thrown) {
    const missing = (thrown as NodeJS.ErrnoException).code === 'ENOENT';
    const reason = missing ? 'there is no such file' : reasonOf(thrown).replace(/of \d+ bytes/, 'of 1 MiB');
    throw new Mistake(`Cannot read the theme file ${path}: ${reason}.`);
  }
}
