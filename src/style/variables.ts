import { LIMITS } from '../limits';
import { didYouMean } from '../text/wording';
import type { Declaration, Layer, Token } from './model';
import { INITIAL, isProperty, setProperty } from './properties';
import { Mistake, type ThemeProblem } from './theme-error';

/** Each variable can double the one before it. */
const MOST_TOKENS = 1000;
/** A theme with thousands of unknown names would spend its time on suggestions that no one reads. */
const MOST_SUGGESTIONS = 100;

/** The finished value of a variable, or undefined where it has none. */
type Lookup = (name: string) => Token[] | undefined;

class Undefined extends Mistake {}

export function usesVariables(tokens: Token[]): boolean {
  return tokens.some(
    (token) => token.type === 'function' && (token.value === 'var' || usesVariables(token.args)),
  );
}

/** Replaces each `var()` with its value or its fallback. */
export function substitute(tokens: Token[], lookup: Lookup): Token[] {
  const result: Token[] = [];
  for (const token of tokens) {
    if (token.type !== 'function') result.push(token);
    else if (token.value !== 'var') result.push({ ...token, args: substitute(token.args, lookup) });
    else {
      const [name, comma, ...fallback] = token.args;
      if (!name?.value.startsWith('--') || (comma && comma.value !== ','))
        throw new Mistake('A variable is used as var(--name) or var(--name, fallback).');
      const value = lookup(name.value) ?? (comma && substitute(fallback, lookup));
      if (!value) throw new Undefined(name.value);
      result.push(...value);
    }
    if (result.length > MOST_TOKENS)
      throw new Mistake(`With its variables, the value has more parts than the limit of ${MOST_TOKENS}.`);
  }
  return result;
}

/** Looks variables up in `own`, whose values may use one another, and then in `outer`. */
export function resolver(own: ReadonlyMap<string, Token[]>, outer: Lookup): Lookup {
  const finished = new Map<string, Token[]>();
  const open: string[] = [];
  return function lookup(name) {
    const written = own.get(name);
    if (!written || finished.has(name)) return finished.get(name) ?? outer(name);
    if (open.includes(name))
      throw new Mistake(`Variable loop: ${[...open.slice(open.indexOf(name)), name].join(' uses ')}.`);
    if (open.length >= LIMITS.themeDepth)
      throw new Mistake(`Variables nest deeper than the limit of ${LIMITS.themeDepth}.`);
    open.push(name);
    try {
      return finished.set(name, substitute(written, lookup)).get(name);
    } finally {
      open.pop();
    }
  };
}

/** Variables that no layer defines, that loop, or whose value does not suit a property that uses them. */
export function variableProblems(layers: readonly Layer[]): ThemeProblem[] {
  if (layers.every(({ builtIn }) => builtIn)) return [];
  const declarations = new Set(layers.flatMap(({ rules }) => rules.flatMap((rule) => rule.declarations)));
  const definitions = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    if (!declaration.property.startsWith('--')) continue;
    if (!definitions.has(declaration.property)) definitions.set(declaration.property, []);
    definitions.get(declaration.property)!.push(declaration);
  }
  const latest = resolver(
    new Map([...definitions].map(([name, all]) => [name, all.at(-1)!.value])),
    () => undefined,
  );

  const problems = new Map<Declaration, ThemeProblem>();
  const check = (use: Declaration, blamed: Declaration, lookup: Lookup): void => {
    try {
      const value = substitute(use.value, lookup);
      if (isProperty(use.property)) setProperty({ ...INITIAL }, use.property, value, INITIAL);
    } catch (thrown) {
      // A built-in rule has no place, and is only wrong through a variable that the user has set.
      if (!blamed.place || problems.has(blamed)) return;
      let { message } = thrown as Mistake;
      if (thrown instanceof Undefined) {
        const suggestion = problems.size < MOST_SUGGESTIONS ? didYouMean(message, definitions.keys()) : '';
        message = `Unknown variable "${message}".${suggestion}`;
      } else if (blamed !== use) message += ` It is used for ${use.property}.`;
      problems.set(blamed, { ...blamed.place, message });
    }
  };

  const checked = new Set<string>();
  for (const use of declarations) {
    if (!usesVariables(use.value)) continue;
    const [token, ...others] = use.value;
    const whole =
      isProperty(use.property) && others.length === 0 && token?.type === 'function' && token.value === 'var';
    const name = whole ? (token.args[0]?.value ?? '') : '';
    if (!definitions.has(name)) check(use, use, latest);
    // Where a variable is the whole value, each of its definitions is tried, and takes the blame.
    else if (!checked.has(`${use.property} ${name}`)) {
      checked.add(`${use.property} ${name}`);
      for (const definition of definitions.get(name)!)
        check({ ...use, value: definition.value }, definition, latest);
    }
    if (!use.place && !whole)
      for (const used of namesIn(use.value)) check(use, definitions.get(used)?.at(-1) ?? use, latest);
  }
  return [...problems.values()];
}

function namesIn(tokens: Token[]): string[] {
  return tokens.flatMap((token) =>
    token.type === 'function' ? namesIn(token.args) : token.value.startsWith('--') ? token.value : [],
  );
}
