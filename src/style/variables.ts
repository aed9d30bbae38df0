import { LIMITS } from '../resources/limits';
import type { Token } from './model';
import { Mistake } from './theme-error';
import { wordOf } from './values';

/** The finished value of a variable, or undefined where it has none. */
export type Lookup = (name: string) => Token[] | undefined;

/** Its message is the name of a variable that has neither a value nor a fallback. */
export class Undefined extends Mistake {}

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
    if (result.length > LIMITS.variableTokens)
      throw new Mistake(
        `With its variables, the value has more parts than the limit of ${LIMITS.variableTokens}.`,
      );
  }
  return result;
}

/** The keyword that a variable's whole value is, if it is one. It acts on the variable, and is no text of it. */
export function keywordOf(tokens: Token[]): 'initial' | 'inherit' | 'unset' | undefined {
  const word = tokens.length === 1 ? wordOf(tokens[0]) : '';
  return word === 'initial' || word === 'inherit' || word === 'unset' ? word : undefined;
}

/**
 * An element's variables: its `own`, whose values may use one another, and then its parent's.
 * One that is in a loop, or that needs a variable with no value, has no value itself.
 */
export function resolver(own: ReadonlyMap<string, Token[]>, inherited: Lookup): Lookup {
  const finished = new Map<string, Token[] | undefined>();
  const open: string[] = [];
  const looping = new Set<string>();

  const valueOf = (name: string, written: Token[]): Token[] | undefined => {
    const value = substituteOrNothing(written, lookup);
    if (!value || looping.has(name)) return undefined;
    const keyword = keywordOf(value);
    if (!keyword) return value;
    return keyword === 'initial' ? undefined : inherited(name);
  };
  const lookup: Lookup = (name) => {
    const written = own.get(name);
    if (!written) return inherited(name);
    if (open.includes(name)) {
      for (const member of open.slice(open.indexOf(name))) looping.add(member);
    } else if (!finished.has(name) && open.length < LIMITS.themeDepth) {
      open.push(name);
      finished.set(name, valueOf(name, written));
      open.pop();
    }
    return finished.get(name);
  };
  return lookup;
}

function substituteOrNothing(tokens: Token[], lookup: Lookup): Token[] | undefined {
  try {
    return substitute(tokens, lookup);
  } catch {
    return undefined;
  }
}
