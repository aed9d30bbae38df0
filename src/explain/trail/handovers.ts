/** Who calls a function that is handed to other code: a built-in method, an emitter or the app's own function. */
import type { Node } from '@babel/types';
import { parametersOf } from '../../syntax/functions';
import { callOf, isCall, keyOf, stringOf, unwrapped, userOf, wrapped, type Call } from '../../syntax/nodes';
import { bindingOf, referencesTo, writesTo } from '../../syntax/scopes';
import { originsOf } from './expressions';
import { invocationBy, invocationOfCallback, UNSEEN } from './invocations';
import { Run, type Invocation } from './run';
import { accessesIn } from './writes';

const LISTENS = /^(?:on|once|addListener|prependListener)$/;
/** Node emits these too. */
const OF_NODE =
  /^(?:data|error|end|close|finish|message|exit|line|request|response|connection|listening|change|timeout)$/;
/** Through how many of the app's functions a callback is followed. */
const DEEPEST = 3;

/** For one expression that gives the function. */
export function invocationsThrough(use: Node, run: Run, depth = DEEPEST): Invocation[] {
  const call = callOf(use);
  if (call) return [invocationBy(call, run)];
  const user = userOf(use);
  if (user && /^(?:IfStatement|UnaryExpression|BinaryExpression)$/.test(user.type)) return [];
  if (!isCall(user) || user.arguments.some(({ type }) => type === 'SpreadElement')) return [UNSEEN];
  const index = (user.arguments as Node[]).indexOf(wrapped(use));
  if (index === 1 && LISTENS.test(keyOf(unwrapped(user.callee)) ?? ''))
    return emitsOf(stringOf(user.arguments[0]), run);
  const callees = originsOf(user.callee, run).map(({ value }) => value);
  if (!callees.some(({ kind }) => kind === 'function'))
    return [(index === 0 && invocationOfCallback(user, run)) || UNSEEN];
  return callees.flatMap((callee) => {
    const parameter = callee.kind === 'function' ? parametersOf(callee.node)[index] : undefined;
    const binding = parameter?.type === 'Identifier' ? bindingOf(parameter) : undefined;
    if (callee.kind === 'undefined' || callee.kind === 'null') return [];
    if (callee.kind !== 'function' || !binding || depth === 0 || writesTo(binding).length > 0)
      return [UNSEEN];
    const inner = new Run(run.walk, callee.node, {
      invocation: invocationBy(user, run),
      caller: run,
      outer: callee.run,
    });
    return referencesTo(binding).flatMap((name) => invocationsThrough(name, inner.at(name), depth - 1));
  });
}

/** Each `emit` of an event, by its name. */
function emitsOf(event: string | undefined, run: Run): Invocation[] {
  if (event === undefined || OF_NODE.test(event)) return [UNSEEN];
  const { trees, isComplete } = run.walk.project.searchFor(String.raw`\.emit\b`, '.emit');
  const members = trees.flatMap((tree) => accessesIn(tree, 'emit'));
  const emits = members.flatMap((member): Call | [] => callOf(member) ?? []);
  const named = emits.filter(({ arguments: [name] }) => stringOf(name) === event);
  const mayBeOthers =
    !isComplete ||
    emits.length < members.length ||
    named.length === 0 ||
    emits.some(({ arguments: [name] }) => stringOf(name) === undefined);
  return [...named.map((emit) => invocationBy(emit, run.at(emit), 1)), ...(mayBeOthers ? [UNSEEN] : [])];
}
