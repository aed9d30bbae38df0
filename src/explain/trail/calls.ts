/** What a call gives: for the app's own function, each `return` that it can reach, or its end. */
import type { Node } from '@babel/types';
import { canComplete, nameOf, returnsOf } from '../../syntax/functions';
import { isMember, keyOf, unwrapped, type Call } from '../../syntax/nodes';
import { resultOfBuiltIn } from './built-ins';
import { isReachable, truthOf } from './conditions';
import { originsOf } from './expressions';
import { invocationBy } from './invocations';
import { resultOfMethod } from './methods';
import { only, OPAQUE, UNDEFINED, UNKNOWN, via, type FunctionValue, type Origin, type Value } from './origin';
import { asPromiseOf, promiseOf } from './promises';
import { keyIn } from './properties';
import { Run, type Invocation } from './run';
import { builtInTypeOf, isNullish } from './value-tests';

export function resultOf(call: Call, run: Run): Origin[] {
  const callee = unwrapped(call.callee);
  const method = isMember(callee) && call.type !== 'NewExpression' ? keyOf(callee) : undefined;
  const invocation = invocationBy(call, run);
  const calling = (callees: Origin[], given: Invocation): Origin[] =>
    [...new Set(callees.map(({ value }) => value))].flatMap((value) =>
      resultOfValue(value, call, given, run),
    );
  if (method === undefined || !isMember(callee)) return calling(originsOf(callee, run), invocation);

  const holders = originsOf(callee.object, run);
  const [standard, own] = [
    holders.filter(hasBuiltInMethods),
    holders.filter((one) => !hasBuiltInMethods(one)),
  ];
  const skipped =
    call.type === 'OptionalCallExpression' && holders.some(({ value }) => isNullish(value) !== false);
  return [
    ...(skipped ? via({ kind: 'call', node: call, run }, UNDEFINED) : []),
    ...(standard.length > 0 ? (resultOfMethod(method, standard, call, run) ?? unseen(call, run)) : []),
    ...own.flatMap((holder) => {
      const bound = boundBy(method, holder.value, call, run);
      return bound ?? calling(keyIn(holder, method, run), { ...invocation, receiver: () => [holder] });
    }),
  ];
}

/** What a function returns to one invocation. */
export function returnedBy(callee: FunctionValue, given: Invocation, caller: Run): Origin[] {
  const { node } = callee;
  if (caller.isWithinCallOf(node)) return UNKNOWN;
  const invocation = callee.receiver ? { ...given, receiver: callee.receiver } : given;
  const run = new Run(caller.walk, node, { invocation, caller, outer: callee.run });
  const name = nameOf(node);
  const returned = (value: Node): Origin[] =>
    via({ kind: 'return', node: value, run, name }, originsOf(value, run));
  if (node.body.type !== 'BlockStatement') return returned(node.body);
  const origins = returnsOf(node)
    .filter((statement) => isReachable(statement, run))
    .flatMap((statement) =>
      statement.argument
        ? returned(statement.argument)
        : via({ kind: 'empty-return', node: statement, run, name }, UNDEFINED),
    );
  if (!canComplete(node.body, (test) => truthOf(test, run))) return origins;
  return [...origins, ...via({ kind: 'no-return', node, run, name }, UNDEFINED)];
}

/** As `returnedBy`, with the promise or the iterator that an `async` or a `*` puts around it. */
export function resultOfFunction(callee: FunctionValue, given: Invocation, call: Node, run: Run): Origin[] {
  if (callee.node.generator) return unseen(call, run, OPAQUE);
  if (callee.node.async) return promiseOf(call, run, () => returnedBy(callee, given, run));
  return asPromiseOf(call, run, returnedBy(callee, given, run));
}

export function unseen(call: Node, run: Run, origins = UNKNOWN): Origin[] {
  return via({ kind: 'call', node: call, run }, origins);
}

function resultOfValue(callee: Value, call: Call, given: Invocation, run: Run): Origin[] {
  const constructs = call.type === 'NewExpression';
  switch (callee.kind) {
    case 'function':
      return constructs ? unseen(call, run, OPAQUE) : resultOfFunction(callee, given, call, run);
    case 'class':
      return constructs
        ? via({ kind: 'literal', node: call, run }, only({ kind: 'instance', type: callee, creation: given }))
        : [];
    case 'built-in':
      return resultOfBuiltIn(callee.name, call, run) ?? unseen(call, run, constructs ? OPAQUE : UNKNOWN);
    case 'unknown':
    case 'opaque':
      return unseen(call, run, constructs ? OPAQUE : UNKNOWN);
    default:
      // The call would have thrown, and so gave nothing.
      return call.type === 'OptionalCallExpression' ? unseen(call, run, UNDEFINED) : [];
  }
}

function hasBuiltInMethods({ value }: Origin): boolean {
  return value.kind === 'unknown' || builtInTypeOf(value) !== undefined;
}

function boundBy(method: string, holder: Value, call: Call, run: Run): Origin[] | undefined {
  const [receiver, ...others] = call.arguments;
  if (method !== 'bind' || holder.kind !== 'function' || !receiver) return undefined;
  return unseen(
    call,
    run,
    others.length > 0 ? OPAQUE : only({ ...holder, receiver: () => originsOf(receiver, run) }),
  );
}
