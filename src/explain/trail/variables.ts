/** A variable has the values of the assignments that can reach its use. */
import type { Identifier, Node } from '@babel/types';
import { assignmentsReaching } from '../../syntax/assignments';
import { isClass, isFunction, parametersOf, runnerOf } from '../../syntax/functions';
import {
  callOf,
  memberOn,
  isInside,
  isName,
  parentOf,
  startOf,
  dottedName,
  isCall,
  isMember,
  keyOf,
} from '../../syntax/nodes';
import { pathInPattern, writerOf, type PatternStep } from '../../syntax/patterns';
import { bindingOf, namesIn, referencesTo, writesTo, type Binding } from '../../syntax/scopes';
import { treeAround } from '../../syntax/tree';
import { writesThatRan } from './branches';
import { invocationsOf } from './callers';
import { changedThrough } from './changes';
import { arrayOf, itemOf, iterated } from './collections';
import { excludedBy, guardsOf } from './conditions';
import { isStillAhead } from './early-reads';
import { originsOf } from './expressions';
import { importedAs } from './imports';
import { only, OPAQUE, primitive, UNDEFINED, UNKNOWN, via, type Origin } from './origin';
import { awaited } from './promises';
import { propertyOf } from './properties';
import type { Run } from './run';
import { mayBeUndefined, without } from './value-tests';

/** Undefined for a name that the file does not declare. */
export function variableAt(use: Identifier, run: Run): Origin[] | undefined {
  const binding = bindingOf(use);
  return binding && valuesAt(binding, use, run);
}

export function valuesAt(binding: Binding, use: Node, run: Run): Origin[] {
  const { name, identifier, kind } = binding;
  if (kind === 'enum') return OPAQUE;
  const loop = parentOf(parentOf(parentOf(identifier)!) ?? identifier);
  if (loop?.type === 'ForStatement' && isInside(use, loop.body) && isCounter(binding, loop.update))
    return via({ kind: 'loop-index', node: loop.test ?? identifier, run, name }, primitive('number'));

  const writes = writesThatRan(assignmentsReaching(binding, use), binding, use, run);
  let origins =
    kind === 'import' ? importedAs(binding, run) : writes.flatMap((write) => assignedTo(write, name, run));
  const mayBeEarly =
    kind === 'var' && runnerOf(use) !== runnerOf(identifier) && isStillAhead(identifier, run);
  if (mayBeEarly || mayChangeUnseen(binding)) origins = [...origins, ...UNKNOWN];
  for (const guard of guardsOf(use)) {
    const isFresh = writesTo(binding).every(
      (write) => !writes.includes(write) || startOf(write) < startOf(guard.test),
    );
    const excluded = excludedBy(
      guard,
      (node) => isName(node, name) && bindingOf(node as Identifier) === binding,
    );
    if (excluded && isFresh) origins = without(excluded, origins);
  }
  return changedThrough(() => referencesTo(binding), name, origins, run);
}

/** What a declaration or an assignment gives to one name or property, which may stand in a pattern. */
export function assignedTo(target: Node, name: string, from: Run): Origin[] {
  const parent = parentOf(target);
  if ((isFunction(parent) || isClass(parent)) && 'id' in parent && parent.id === target)
    return originsOf(parent, from.at(parent));
  const run = from.at(target);
  const { root, owner, steps } = pathInPattern(target);
  const isWhole = steps.every(({ kind }) => kind === 'default');
  const whole = givenBy(owner, root, isWhole ? name : undefined, run);
  return steps.reduce((origins, step) => takenBy(step, name, origins, run), whole);
}

/** `name` is left out where the value goes to a pattern. */
function givenBy(owner: Node, root: Node, name: string | undefined, run: Run): Origin[] {
  const assigned = (node: Node): Origin[] => {
    const kind = root.type === 'MemberExpression' ? 'property' : 'variable';
    return name === undefined ? originsOf(node, run) : via({ kind, node, run, name }, originsOf(node, run));
  };
  if (isFunction(owner)) {
    const index = parametersOf(owner).indexOf(root);
    if (root.type === 'RestElement') return UNKNOWN;
    return invocationsOf(run).flatMap((invocation) => invocation.argumentAt(index, name));
  }
  if (owner.type === 'AssignmentExpression' && isNarrowed(root, owner.right)) return [];
  if (owner.type === 'AssignmentExpression')
    return /^(?:\|\||&&|\?\?)?=$/.test(owner.operator) ? assigned(owner.right) : computedBy(owner, run);
  if (owner.type === 'UpdateExpression') return primitive('number');
  if (owner.type === 'VariableDeclarator' && owner.init) return assigned(owner.init);
  const isDeclared = owner.type === 'VariableDeclarator';
  const loop = isDeclared ? parentOf(parentOf(owner)!) : owner;
  const isHead = loop && 'left' in loop && isInside(root, loop.left);
  if (isHead && loop.type === 'ForInStatement')
    return via({ kind: 'loop', node: loop.right, run, name }, primitive('string'));
  if (isHead && loop.type === 'ForOfStatement') {
    const elements = iterated(originsOf(loop.right, run));
    return via({ kind: 'loop', node: loop.right, run, name }, loop.await ? awaited(elements) : elements);
  }
  return isDeclared ? via({ kind: 'unassigned', node: root, run, name }, UNDEFINED) : UNKNOWN;
}

function computedBy(node: Node, run: Run): Origin[] {
  return only({ kind: 'unknown', excludes: 'nullish' }, { kind: 'built', node, run, inputs: [] });
}

function takenBy(step: PatternStep, name: string, origins: Origin[], run: Run): Origin[] {
  const { node } = step;
  switch (step.kind) {
    case 'key':
      return step.key === undefined ? UNKNOWN : propertyOf(origins, step.key, node, run);
    case 'index':
      return itemOf(origins, step.index, { kind: 'lookup', node, run, name: 'pattern' });
    case 'rest':
      return parentOf(node)?.type === 'ObjectPattern' ? OPAQUE : only(arrayOf(() => iterated(origins)));
    case 'default': {
      const isUsed = origins.some(({ value }) => mayBeUndefined(value));
      const fallback = isUsed ? via({ kind: 'default', node, run, name }, originsOf(node, run)) : [];
      return [...without('undefined', origins), ...fallback];
    }
  }
}

/** `eval` can assign to any variable that it sees, and `arguments[0] = …` to a parameter. */
function mayChangeUnseen({ identifier, kind }: Binding): boolean {
  if (kind === 'const' || kind === 'import') return false;
  const [tree, runner] = [treeAround(identifier), runnerOf(identifier)];
  const isAssigned = (name: Node): boolean => {
    const member = memberOn(name);
    return member !== undefined && writerOf(member) !== undefined;
  };
  const hidden = [...namesIn(tree, 'eval').filter(callOf), ...namesIn(tree, 'arguments').filter(isAssigned)];
  return hidden.some((name) => isInside(name, runner));
}

/** The `i` of `for (let i = 0; …; i++)`, which nothing else changes. */
function isCounter(binding: Binding, update: Node | null | undefined): boolean {
  const counts =
    update?.type === 'UpdateExpression' ||
    (update?.type === 'AssignmentExpression' && /^[-+]=$/.test(update.operator));
  const writes = writesTo(binding);
  return counts && writes.length === 1 && isInside(writes[0]!, update);
}

/** `this.rows = this.rows.filter(…)` gives the property nothing that its other assignments have not. */
function isNarrowed(target: Node, value: Node): boolean {
  const callee = isCall(value) ? value.callee : undefined;
  if (
    !isMember(target) ||
    !isMember(callee) ||
    !/^(?:filter|slice|sort|toSorted|reverse)$/.test(keyOf(callee) ?? '')
  )
    return false;
  return dottedName(target) !== undefined && dottedName(target) === dottedName(callee.object);
}
