import { types } from 'node:util';
import type { Frame, ParsedError } from '../trace/model';
import type { Explainer, Surroundings } from './explainer';
import { has, textAt } from '../inspect/properties';

/** What the cheap test of a built-in explainer looks at. None of it throws, or runs a getter or a proxy's trap. */
export interface ErrorFacts {
  readonly message: string;
  /** Empty unless it is a string. */
  readonly code: string;
  /** Whether the value is a list, or hangs off an error without being one. */
  readonly isNoError: boolean;
  readonly trace: readonly Frame[];
  readonly surroundings: Surroundings;
  /** Whether it is of this kind, with these words in its message. */
  is(kind: string, words?: string): boolean;
  /** Whether the thrown value or its model has such a field. */
  has(key: string): boolean;
}

/**
 * A built-in explainer behind a cheap test, which must pass for every error that it can explain. Its code is loaded
 * only then, so it is named only inside a function.
 */
export type LazyExplainer = readonly [applies: (facts: ErrorFacts) => boolean, explainer: () => Explainer];

export function factsOf(parsed: ParsedError, surroundings: Surroundings): ErrorFacts {
  const { error, kind } = parsed;
  // A filter may have left anything in the model.
  const message = typeof parsed.message === 'string' ? parsed.message : '';
  const properties = Object(parsed.properties) as object;
  const plain = isFreeOfProxies(error);
  return {
    message,
    code: typeof parsed.code === 'string' ? parsed.code : (textAt(error, 'code') ?? ''),
    isNoError: parsed.notAnError === true || (plain && Array.isArray(error)),
    trace: parsed.trace,
    surroundings,
    is: (wanted, words = '') => kind === wanted && message.includes(words),
    has: (key) => key in properties || (plain ? key in error : has(error, key)),
  };
}

function isFreeOfProxies(value: unknown): value is object {
  if (Object(value) !== value) return false;
  for (let owner = value; owner !== null; owner = Object.getPrototypeOf(owner))
    if (types.isProxy(owner)) return false;
  return true;
}
