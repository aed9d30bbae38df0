/** Who called a function: the next frame of the stack, or else each call of it in the app. */
import type { Node } from '@babel/types';
import { classOf, isFunction, nameOf } from '../../syntax/functions';
import { importAt, importOf } from '../../syntax/modules';
import { callOf, isCall, isMember, keyOf, memberOn, parentOf, unwrapped, userOf } from '../../syntax/nodes';
import { pathInPattern, writerOf } from '../../syntax/patterns';
import { bindingOf, bindingsIn, isReference, namesIn, referencesTo, type Binding } from '../../syntax/scopes';
import { remembered, treeAround, type Tree } from '../../syntax/tree';
import { basename, dirname } from '../modules/paths';
import { originsOf } from './expressions';
import { invocationBy, invocationOfCallback, UNSEEN } from './invocations';
import type { Invocation, Run } from './run';
import { callAt } from './stack';
import { invocationsThrough } from './handovers';

export const invocationsOf = remembered((run: Run): Invocation[] => {
  const known = run.known.invocation ?? invocationOnStack(run);
  if (known) return [known];
  const uses = isFunction(run.node) ? usesOf(run) : [];
  const found = uses.flatMap((use) => (use ? invocationsThrough(use, run.at(use)) : UNSEEN));
  return found.length > 0 ? found : [UNSEEN];
});

export function invocationOnStack(run: Run): Invocation | undefined {
  const { frame } = run.known;
  const { stack } = run.walk;
  const next = frame === undefined ? undefined : stack.frameAt(frame + 1);
  if (!next) return undefined;
  const isBetween = next.origin === 'runtime';
  // `once` puts a frame of its own above that of `emit`.
  const isOnce = isBetween && next.what?.endsWith('.onceWrapper') === true;
  const index = frame! + 1 + Number(isBetween) + Number(isOnce);
  const place = stack.frameAt(index)?.origin === 'app' ? stack.placeOf(index) : undefined;
  const call = place && callAt(place);
  if (!call) return undefined;
  const callee = unwrapped(call.callee);
  const method = isMember(callee) ? keyOf(callee) : undefined;
  if (isBetween) {
    if (method === undefined || !stack.frameAt(index - 1)?.what?.endsWith(`.${method}`)) return undefined;
    if (method === 'emit') return mayBeBound(run) ? undefined : invocationBy(call, place.run, 1);
    const [callback] = call.arguments;
    const runsIt = callback && mayBe(callback, place.run, run) === true;
    return runsIt ? invocationOfCallback(call, place.run) : undefined;
  }
  if (isMember(callee) && method === 'call' && mayBe(callee.object, place.run, run) === true)
    return invocationBy(call, place.run, 1);
  const verdict = callee.type === 'Super' || mayBe(callee, place.run, run);
  // A frame that awaits may have called another function, which returned this one's promise.
  const isDirect = verdict ?? (!next.async && !/^(?:call|apply)$/.test(method ?? '') && !mayBeBound(run));
  return isDirect && !isAccessor(run.node) ? invocationBy(call, place.run) : undefined;
}

/** Whether an expression can give the function of a run. Undefined where it may give anything. */
function mayBe(expression: Node, at: Run, run: Run): boolean | undefined {
  const target = subjectOf(run.node);
  const values = originsOf(expression, at).map(({ value }) => value);
  if (values.some(({ kind }) => kind === 'unknown' || kind === 'opaque')) return undefined;
  return values.some((value) => 'node' in value && value.node === target);
}

/** `bind` puts arguments in front of a call's own, and leaves no frame. */
function mayBeBound({ walk }: Run): boolean {
  const { trees } = walk.project.searchFor(String.raw`\.bind\((?![\w$.#\s]*\))|\bnew Proxy\b`, '');
  return trees.length > 0;
}

function isAccessor(node: Node): boolean {
  return 'kind' in node && (node.kind === 'get' || node.kind === 'set');
}

/** Code calls a constructor by naming its class. */
function subjectOf(runner: Node): Node {
  return runner.type === 'ClassMethod' && runner.kind === 'constructor' ? classOf(runner)! : runner;
}

/** The expressions that can give a function. An undefined among them stands for those that we cannot see. */
export function usesOf(run: Run): (Node | undefined)[] {
  const subject = subjectOf(run.node);
  if (isCall(userOf(subject))) return [subject];
  const name = isFunction(run.node) && !isAccessor(run.node) ? nameOf(run.node) : undefined;
  const home = treeAround(subject);
  const binding = bindingOfValue(subject);
  const isPrivate = binding && referencesTo(binding).every((use) => callOf(use) || isCall(userOf(use)));
  if (isPrivate && !isExported(binding)) return referencesTo(binding);
  const stem = basename(home.file.path).replace(/\.\w+$/, '');
  const module = stem === 'index' ? basename(dirname(home.file.path)) : stem;
  const { trees, isComplete } = run.walk.project.search(
    (text) =>
      (name !== undefined && text.includes(name)) ||
      new RegExp(`/${module.replace(/\W/g, '.')}(?:/index)?(?:\\.\\w+)?['"]`).test(text),
  );
  const uses = trees
    .flatMap((tree) => mentionsIn(tree, name, home, run))
    .filter((use) => !isOnlyNamed(use) && mayBe(use, run.at(use), run) !== false);
  // A use that may be some other function shows neither that this one is called there, nor that it is not.
  const certain = uses.map((use) => (mayBe(use, run.at(use), run) ? use : undefined));
  const isMethod = !binding && name !== undefined && subject === run.node;
  const mayBeComputed = isMethod && trees.some(({ file }) => /\]\s*\(/.test(file.text));
  return isComplete && !mayBeComputed ? certain : [...certain, undefined];
}

function bindingOfValue(node: Node): Binding | undefined {
  const user = userOf(node);
  if (user?.type === 'VariableDeclarator' && user.id.type === 'Identifier') return bindingOf(user.id);
  return 'id' in node && node.id?.type === 'Identifier' ? bindingOf(node.id) : undefined;
}

function isExported({ identifier }: Binding): boolean {
  const declaration = parentOf(identifier)!;
  const statement = declaration.type === 'VariableDeclarator' ? parentOf(declaration)! : declaration;
  return parentOf(statement)!.type.startsWith('Export');
}

/** Each `name` and `x.name` in a file, and each use of a name under which it imports something from `home`. */
function mentionsIn(tree: Tree, name: string | undefined, home: Tree, run: Run): Node[] {
  const isFromHome = (binding: Binding): boolean => {
    const { owner } = pathInPattern(binding.identifier);
    const required =
      owner.type === 'VariableDeclarator' && owner.init ? importAt(unwrapped(owner.init)) : undefined;
    const specifier = (importOf(binding) ?? required)?.specifier;
    return specifier !== undefined && run.walk.project.resolve(specifier, tree.file.path) === home.file.path;
  };
  const named = (name === undefined ? [] : namesIn(tree, name)).flatMap((node): Node[] => {
    const parent = parentOf(node);
    if (isMember(parent) && parent.property === node && !parent.computed) return [parent];
    return isReference(node) ? [node] : [];
  });
  const imported = bindingsIn(tree).filter((binding) => binding.name !== name && isFromHome(binding));
  return [...named, ...imported.flatMap(referencesTo)];
}

/** Exporting a function, or reading a property of it, does not call it. */
function isOnlyNamed(use: Node): boolean {
  const member = memberOn(use);
  if (member) return !/^(?:call|apply|bind)$/.test(keyOf(member) ?? 'call');
  if (writerOf(use)) return true;
  let user = userOf(use)!;
  if (user.type === 'BinaryExpression' || user.type.startsWith('Export')) return true;
  if (user.type === 'ObjectProperty') user = userOf(parentOf(user)!)!;
  const target =
    user.type === 'AssignmentExpression' ? treeAround(use).file.text.slice(user.start!, user.left.end!) : '';
  return user.type === 'ExportDefaultDeclaration' || /^(?:module\.)?exports\b/.test(target);
}
