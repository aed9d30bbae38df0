/** What the methods of built-in types give. Where the receiver is unknown, only an unmistakable call counts. */
import type { Node } from '@babel/types';
import { isFunction } from '../../syntax/functions';
import { unwrapped, type Call, type Member } from '../../syntax/nodes';
import { resultOfFunction, unseen } from './calls';
import { arrayOf, elementsOf, iterated, tupleOf } from './collections';
import { originsOf } from './expressions';
import { invocationOfCallback, UNSEEN } from './invocations';
import { built } from './operators';
import { only, primitive, UNDEFINED, UNKNOWN, via, type Lazy, type Origin } from './origin';
import { awaited, promiseOf } from './promises';
import type { Run } from './run';
import { builtInTypeOf, isWrittenUndefined, without } from './value-tests';
import { keyIn } from './properties';
import { writersOf } from './writes';

const GIVES_TEXT =
  /^(?:trim(?:Start|End)?|to(?:Locale)?(?:Lower|Upper)Case|pad(?:Start|End)|replace(?:All)?|substring|repeat|normalize|toFixed|toISOString|toString)$/;
const GIVES_NUMBER = /^(?:(?:lastI|i)ndexOf|find(?:Last)?Index|push|unshift|getTime|charCodeAt)$/;
const GIVES_BOOLEAN = /^(?:includes|has|some|every|test|startsWith|endsWith)$/;
const KEEPS_ELEMENTS = /^(?:filter|slice|splice|sort|toSorted|reverse|toReversed)$/;
const READS_BODY = /^(?:json|text|arrayBuffer|blob|formData|bytes)$/;

export function resultOfMethod(
  method: string,
  holders: Origin[],
  call: Call,
  run: Run,
): Origin[] | undefined {
  const types = new Set(holders.map(({ value }) => builtInTypeOf(value)));
  const type = types.size === 1 ? [...types][0] : undefined;
  const { object, property } = unwrapped(call.callee) as Member;
  const [first] = call.arguments;
  const takesFunction = first !== undefined && isFunction(unwrapped(first));
  const isArray =
    type === 'Array' || (type === undefined && takesFunction && writersOf(method, run).members.length === 0);
  const lookup = (miss: Origin[], found: Origin[], inputs: Node[], table: Node = object): Origin[] => {
    // An entry that is itself undefined looks like a miss, so the words name none.
    const name = found.some(isWrittenUndefined) ? undefined : method;
    return via({ kind: 'lookup', node: property, run, name, inputs, table }, [...miss, ...found]);
  };
  const list = (elements: Lazy): Origin[] => unseen(call, run, only(arrayOf(elements)));

  // Calling a method that the type lacks would have thrown.
  if (
    type !== undefined &&
    holders.every((holder) => keyIn(holder, method, run).every(({ value }) => value.kind === 'undefined'))
  )
    return [];
  if (type === 'Promise' || (method === 'then' && takesFunction)) return chained(method, holders, call, run);
  if (type === 'Response')
    return READS_BODY.test(method) ? promiseOf(call, run, () => unseen(call, run)) : undefined;
  if (type === 'Map' && method === 'get') return lookup(UNDEFINED, elementsOf(holders), call.arguments);
  if (type === 'URLSearchParams' && method === 'get')
    return lookup(only({ kind: 'null' }), primitive('string'), call.arguments);
  if (isArray && /^find(?:Last)?$/.test(method))
    return lookup(UNDEFINED, elementsOf(holders), call.arguments);
  if (type === 'Array' && /^(?:pop|shift|at)$/.test(method))
    return lookup(UNDEFINED, elementsOf(holders), [object]);
  if (isRegExpSearch(method, type, first, run)) {
    const groups = only(arrayOf(() => [...UNDEFINED, ...primitive('string')]));
    const miss = only({ kind: 'null' });
    return method === 'exec' ? lookup(miss, groups, call.arguments) : lookup(miss, groups, [object], first);
  }
  if (type === 'Map' || type === 'Set' || type === 'Array') {
    if (method === 'values') return list(() => elementsOf(holders));
    if (method === 'entries')
      return list(() =>
        only(
          tupleOf(
            () => UNKNOWN,
            () => elementsOf(holders),
          ),
        ),
      );
    if (method === 'forEach') return unseen(call, run, UNDEFINED);
  }
  if (isArray && KEEPS_ELEMENTS.test(method)) {
    const mayDropGaps = method === 'filter' && first?.type === 'Identifier' && first.name === 'Boolean';
    return list(() => (mayDropGaps ? without('nullish', elementsOf(holders)) : elementsOf(holders)));
  }
  if (isArray && method === 'map')
    return list(() => fromCallback(call, run).map((result) => asOneOfMany(result, call)));
  if (method === 'reduce' && (isArray || takesFunction)) return reduced(call, run);
  if (isArray && method === 'flatMap') return list(() => flattened(fromCallback(call, run)));
  if (type === 'Array' && method === 'concat')
    return list(() => [
      ...elementsOf(holders),
      ...call.arguments.flatMap((node) => flattened(originsOf(node, run))),
    ]);
  if (method === 'split' && first)
    return built(call, [object], run, only(arrayOf(() => primitive('string'))));
  if (
    GIVES_TEXT.test(method) ||
    (type === 'String' && method === 'slice') ||
    (type === 'Array' && method === 'join')
  )
    return built(
      call,
      [object],
      run,
      type ? primitive('string') : only({ kind: 'unknown', excludes: 'nullish' }),
    );
  if (type && GIVES_NUMBER.test(method)) return unseen(call, run, primitive('number'));
  return type && GIVES_BOOLEAN.test(method) ? unseen(call, run, primitive('boolean')) : undefined;
}

function isRegExpSearch(
  method: string,
  type: string | undefined,
  first: Node | undefined,
  run: Run,
): boolean {
  if (method === 'exec') return type === 'RegExp';
  if (method !== 'match' || !first) return false;
  return type === 'String' || originsOf(first, run).every(({ value }) => builtInTypeOf(value) === 'RegExp');
}

function chained(method: string, holders: Origin[], call: Call, run: Run): Origin[] | undefined {
  if (method === 'finally') return promiseOf(call, run, () => holders);
  if (method === 'catch')
    return promiseOf(call, run, () => [...awaited(holders), ...fromCallback(call, run)]);
  if (method !== 'then') return undefined;
  return promiseOf(call, run, () => (call.arguments.length === 1 ? fromCallback(call, run) : UNKNOWN));
}

function fromCallback(call: Call, run: Run): Origin[] {
  const [callback] = call.arguments;
  const invocation = invocationOfCallback(call, run) ?? UNSEEN;
  return (callback ? originsOf(callback, run) : UNKNOWN).flatMap(({ value }) =>
    value.kind === 'function' ? resultOfFunction(value, invocation, call, run) : UNKNOWN,
  );
}

function flattened(origins: Origin[]): Origin[] {
  return origins.flatMap((origin) =>
    /^(?:collection|unknown)$/.test(origin.value.kind) ? iterated([origin]) : [origin],
  );
}

/** An `await` before `map` would not help: it gives an array of promises. */
function asOneOfMany({ value, steps }: Origin, call: Call): Origin {
  return {
    value,
    steps: steps.map((step) =>
      step.kind === 'promise' && step.node === call ? { ...step, kind: 'promises' } : step,
    ),
  };
}

/** The first value, or what the callback made of it. The callback is asked about as if it ran once. */
function reduced(call: Call, run: Run): Origin[] {
  const [, initial] = call.arguments;
  if (!initial) return unseen(call, run);
  const results = fromCallback(call, run);
  const first = originsOf(initial, run);
  const handsOn = first.every(({ steps }) =>
    results.some((result) => result.steps.some(({ node }) => node === steps[0]?.node)),
  );
  return handsOn ? results : [...results, ...first];
}
