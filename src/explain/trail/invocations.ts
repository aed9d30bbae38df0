/** What one call hands to the function that it runs. */
import type { Node } from '@babel/types';
import { isMember, keyOf, unwrapped, type Call, isName } from '../../syntax/nodes';
import { elementsOf } from './collections';
import { originsOf } from './expressions';
import { primitive, UNDEFINED, UNKNOWN, via, type Origin } from './origin';
import { awaited } from './promises';
import type { Invocation, Run } from './run';
import { canComplete, isFunction, returnsOf } from '../../syntax/functions';

/** A caller that we cannot see. */
export const UNSEEN: Invocation = { argumentAt: () => UNKNOWN, receiver: () => UNKNOWN };

const GIVES_ELEMENT = /^(?:map|flatMap|filter|forEach|some|every|find(?:Last)?(?:Index)?)$/;

/** `skipped` counts the arguments that the function does not get, such as the first of `f.call(self, a)`. */
export function invocationBy(call: Call, run: Run, skipped = 0): Invocation {
  const callee = unwrapped(call.callee);
  return {
    argumentAt(index, name) {
      const given = call.arguments.slice(0, index + skipped + 1);
      if (given.some(({ type }) => type === 'SpreadElement')) return UNKNOWN;
      const node = given[index + skipped];
      if (!node) return via({ kind: 'left-out', node: call, run, name }, UNDEFINED);
      return via({ kind: 'argument', node, run, name }, originsOf(node, run));
    },
    receiver: () => (isMember(callee) && skipped === 0 ? originsOf(callee.object, run) : UNKNOWN),
  };
}

/** How a built-in method calls the function that is its first argument, as in `rows.map(callback)`. */
export function invocationOfCallback(call: Call, run: Run): Invocation | undefined {
  const callee = unwrapped(call.callee);
  const method = isMember(callee) && keyOf(callee);
  if (!method) return undefined;
  const holders = (): Origin[] => originsOf(callee.object, run);
  const passed = (node: Node, name: string | undefined, origins: Origin[]): Origin[] =>
    via({ kind: 'callback', node, run, name }, origins);
  const element = (name?: string): Origin[] => passed(callee.object, name, elementsOf(holders()));
  const isArray = (): boolean =>
    holders().every(({ value }) => value.kind === 'collection' && value.type === 'Array');
  let parameters: ((name?: string) => Origin[])[];
  if (GIVES_ELEMENT.test(method)) parameters = [element, () => (isArray() ? primitive('number') : UNKNOWN)];
  else if (/^reduce(?:Right)?$/.test(method)) parameters = [() => accumulated(call, run), element];
  else if (/^(?:sort|toSorted)$/.test(method)) parameters = [element, element];
  else if (method === 'then') parameters = [() => awaited(holders())];
  else return undefined;
  const isBuiltIn = (): boolean =>
    holders().every(({ value }) => !/^(?:object|instance|module|class)$/.test(value.kind));
  return {
    argumentAt: (index, name) => (isBuiltIn() && parameters[index]?.(name)) || UNKNOWN,
    receiver: () => UNKNOWN,
  };
}

/** What `reduce` starts with, if its callback always returns the accumulator itself. */
function accumulated({ arguments: [callback, initial] }: Call, run: Run): Origin[] {
  if (!initial || !isFunction(callback)) return UNKNOWN;
  const [accumulator] = callback.params;
  const returns = returnsOf(callback).map(({ argument }) => argument);
  const handsOn =
    accumulator?.type === 'Identifier' &&
    returns.length > 0 &&
    returns.every((node) => isName(node, accumulator.name));
  return handsOn && !canComplete(callback.body) ? originsOf(initial, run) : UNKNOWN;
}
