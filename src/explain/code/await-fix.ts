/** Puts `await` before a call, with the brackets and the `async` that it needs. */
import type { Node } from '@babel/types';
import { isFunction, returnsOf, runnerOf, type FunctionNode } from '../../syntax/functions';
import { exportsOf } from '../../syntax/modules';
import { callOf, endOf, isCall, isInside, keyOf, memberOn, startOf, userOf } from '../../syntax/nodes';
import { lookUp, referencesTo, type Name } from '../../syntax/scopes';
import { treeAround, type Tree } from '../../syntax/tree';
import type { Fix } from '../../trace/details';
import type { Change } from '../fix';
import { fixesAt, guardBefore } from './node-fixes';

/** Empty where an `await` cannot stand, or would break other code. */
export function awaitFix(call: Node): Fix[] {
  const runner = runnerOf(call);
  const user = userOf(call);
  if (user?.type === 'VariableDeclarator' && usesOf(user.id, call).some(isChained)) return [];
  const start = startOf(call);
  const changes: Change[] =
    memberOn(call) || callOf(call)
      ? [
          { start, text: `${guardBefore(call)}(await ` },
          { start: endOf(call), text: ')' },
        ]
      : [{ start, text: 'await ' }];
  if (runner.type === 'Program')
    return isEsModule(treeAround(call)) ? fixesAt(call, 'Add "await"', ...changes) : [];
  if (!isFunction(runner) || !isInside(call, runner.body)) return [];
  if (runner.async) return fixesAt(call, 'Add "await"', ...changes);
  if (!canBecomeAsync(runner)) return [];
  const keyword = { start: startOf('key' in runner ? runner.key : runner), text: 'async ' };
  return fixesAt(call, 'Add "await", and make the function async', keyword, ...changes);
}

/** TypeScript's imports may be compiled to `require`, where the top level cannot wait. */
function isEsModule(tree: Tree): boolean {
  const { path } = tree.file;
  return /\.m[jt]s$/i.test(path) || (/\.js$/i.test(path) && exportsOf(tree).isModule);
}

function isChained(use: Name): boolean {
  const member = memberOn(use);
  return member !== undefined && /^(?:then|catch|finally)$/.test(keyOf(member) ?? '');
}

function usesOf(name: Node | null | undefined, at: Node): Name[] {
  const binding = name?.type === 'Identifier' ? lookUp(name.name, at) : undefined;
  return binding ? referencesTo(binding).filter((use) => use !== name) : [];
}

/** Its callers then get a promise, so none of them may need its result at once. */
function canBecomeAsync(node: FunctionNode): boolean {
  if (node.generator || node.returnType) return false;
  if ('key' in node && (node.kind !== 'method' || node.computed)) return false;
  const user = userOf(node);
  const method = isCall(user) ? (keyOf(user.callee) ?? '') : '';
  if (method in Array.prototype) return false;
  if (method === 'then') return true;
  const name = user?.type === 'VariableDeclarator' ? user.id : 'id' in node && node.id;
  const calls = usesOf(name || undefined, user ?? node).map(callOf);
  if (calls.some((call) => call?.type === 'NewExpression')) return false;
  if (node.body.type === 'BlockStatement' && returnsOf(node).every(({ argument }) => !argument)) return true;
  const isExported = [user, user && userOf(userOf(user) ?? user)].some((one) =>
    one?.type.startsWith('Export'),
  );
  const isContent = (call: Node | undefined): boolean =>
    call !== undefined && /^(?:AwaitExpression|ExpressionStatement)$/.test(userOf(call)!.type);
  return !isExported && calls.length > 0 && calls.every(isContent);
}
