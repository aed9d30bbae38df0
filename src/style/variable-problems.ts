/** What can be known to be wrong with variables before there is a document. */
import { LIMITS } from '../resources/limits';
import { didYouMean } from '../text/spelling';
import type { Declaration, Layer, Rule, Token } from './model';
import { INITIAL, isProperty, setProperty } from './properties';
import { Mistake, type ThemeProblem } from './theme-error';
import { keywordOf, substitute, Undefined, usesVariables, type Lookup } from './variables';

/** A theme with thousands of unknown names would spend its time on suggestions that no one reads. */
const MOST_SUGGESTIONS = 100;

/** Ends the check of a value that only an element's ancestors can settle. */
class DependsOnElement extends Error {}

/** Variables that no layer defines, that loop, or whose value does not suit a property that uses them. */
export function variableProblems(layers: readonly Layer[]): ThemeProblem[] {
  if (layers.every(({ builtIn }) => builtIn)) return [];
  const ruleOf = new Map<Declaration, Rule>();
  for (const rule of layers.flatMap(({ rules }) => rules))
    for (const declaration of rule.declarations) ruleOf.set(declaration, rule);
  const declarations = [...ruleOf.keys()];
  const definitions = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    if (!declaration.property.startsWith('--')) continue;
    if (!definitions.has(declaration.property)) definitions.set(declaration.property, []);
    definitions.get(declaration.property)!.push(declaration);
  }
  const latest = latestValues(definitions, ruleOf);

  const problems = new Map<Declaration, ThemeProblem>();
  const check = (use: Declaration, blamed: Declaration, lookup: Lookup): void => {
    try {
      const value = substitute(use.value, lookup);
      if (isProperty(use.property)) setProperty({ ...INITIAL }, use.property, value, INITIAL);
    } catch (thrown) {
      if (thrown instanceof DependsOnElement) return;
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

/** Looks each variable up in its last definition. A loop is certain only among rules for the same elements. */
function latestValues(definitions: Map<string, Declaration[]>, ruleOf: Map<Declaration, Rule>): Lookup {
  const finished = new Map<string, Token[]>();
  const open: string[] = [];
  const latest = (name: string): Declaration | undefined => definitions.get(name)?.at(-1);
  const targetOf = (name: string): string => {
    const { text, media } = ruleOf.get(latest(name)!)!;
    return [text, ...media.map((query) => query.text)].join('@');
  };
  return function lookup(name) {
    const written = latest(name)?.value;
    if (!written || finished.has(name)) return finished.get(name);
    if (keywordOf(written)) throw new DependsOnElement();
    if (open.includes(name)) {
      const loop = open.slice(open.indexOf(name));
      if (new Set(loop.map(targetOf)).size > 1) throw new DependsOnElement();
      throw new Mistake(`Variable loop: ${[...loop, name].join(' uses ')}.`);
    }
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
