/** The name that an unknown one stands for. A name is offered only if it would work at that place. */
import type { Node } from '@babel/types';
import { isBeforeDeclaration } from '../../syntax/assignments';
import { classOf, isFunction, isStatic, thisOwnerOf } from '../../syntax/functions';
import {
  ancestorsOf,
  callOf,
  dottedName,
  isCall,
  isMember,
  keyOf,
  memberOn,
  userOf,
} from '../../syntax/nodes';
import { namesBoundBy } from '../../syntax/patterns';
import {
  bindingsIn,
  bindingsVisibleAt,
  lookUp,
  referencesTo,
  type Binding,
  type Name,
} from '../../syntax/scopes';
import { meantName } from '../../text/slips';
import { instanceKeysOf } from '../trail/classes';
import { keyIn } from '../trail/properties';
import type { CodePlace } from '../trail/stack';
import { isCallable } from '../trail/value-tests';
import { valuesAt } from '../trail/variables';
import { builtInObject, membersOf } from './built-in-members';

const OF_COMMON_JS = ['require', 'module', 'exports', '__dirname', '__filename'];
const LITERALS = ['true', 'false', 'null', 'this', 'arguments'];
const NAMES_AN_ERROR = /^(?:e|err|error|ex|exception)$/;

export function nameMeantBy(use: Name, place: CodePlace): string | undefined {
  const { name } = use;
  if (isMemberOfThis(use)) return `this.${name}`;
  const visible = bindingsVisibleAt(use).filter((binding) => !isBeforeDeclaration(binding, use));
  const isCaught = ({ kind, name: other }: Binding): boolean =>
    (kind === 'catch' || kind === 'parameter') && NAMES_AN_ERROR.test(other);
  const caught = name !== 'e' && NAMES_AN_ERROR.test(name) ? visible.find(isCaught) : undefined;
  if (caught && (caught.kind === 'catch' || caught.name !== 'e')) return caught.name;
  const element = elementOf(`${name}s`, use);
  if (element) return element;
  // A name that the file declares elsewhere, or that this runtime has, is no misspelling.
  const globals = [...Object.getOwnPropertyNames(globalThis), ...OF_COMMON_JS, ...LITERALS];
  if (globals.includes(name) || bindingsIn(place.tree).some((binding) => binding.name === name))
    return undefined;
  const isNear = (candidate: string): boolean => meantName(name, [candidate]) !== undefined;
  return meantName(name, [
    ...visible
      .filter((binding) => isNear(binding.name) && variableFits(binding, use, place))
      .map((binding) => binding.name),
    ...globals.filter((global) => isNear(global) && !lookUp(global, use) && globalFits(global, use)),
  ]);
}

export function isCapital(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

function isMemberOfThis(use: Name): boolean {
  const owner = thisOwnerOf(use);
  const type = classOf(owner);
  if (!type) return false;
  const keys = isStatic(owner) ? type.body.body.filter(isStatic).map(keyOf) : instanceKeysOf(type);
  // In `this.total = total`, the right side is meant to be something else.
  const user = userOf(use);
  const isCopied = user?.type === 'AssignmentExpression' && dottedName(user.left) === `this.${use.name}`;
  return keys.includes(use.name) && !isCopied && !(callOf(use) === undefined && keyOf(owner) === use.name);
}

/** The variable of the loop or the callback that goes over a list: `u` in `users.forEach((u) => user.id)`. */
function elementOf(list: string, use: Name): string | undefined {
  const isList = (node: Node): boolean => dottedName(node)?.split('.').at(-1) === list;
  if (isUsedAsList(use)) return undefined;
  for (const node of ancestorsOf(use)) {
    let variable: Node | undefined;
    const call = isFunction(node) ? userOf(node) : undefined;
    if (node.type === 'ForOfStatement' && isList(node.right) && node.left.type === 'VariableDeclaration')
      variable = node.left.declarations[0]?.id;
    else if (isFunction(node) && isCall(call) && isMember(call.callee) && isList(call.callee.object))
      variable = node.params[keyOf(call.callee)?.startsWith('reduce') ? 1 : 0];
    if (
      variable?.type === 'Identifier' &&
      lookUp(variable.name, use)?.identifier === namesBoundBy(variable)[0]
    )
      return variable.name;
  }
  return undefined;
}

function isUsedAsList(use: Name): boolean {
  const member = memberOn(use);
  return member !== undefined && (member.computed || keyOf(member)! in Array.prototype);
}

function variableFits(binding: Binding, use: Name, { run }: CodePlace): boolean {
  const member = memberOn(use);
  const key = member && keyOf(member);
  const origins = key !== undefined || callOf(use) ? valuesAt(binding, use, run) : [];
  if (callOf(use) && origins.length > 0 && origins.every(({ value }) => isCallable(value) === false))
    return false;
  const found = key === undefined ? [] : origins.flatMap((origin) => keyIn(origin, key, run));
  const isRead = member !== undefined && userOf(member)?.type !== 'AssignmentExpression';
  if (isRead && found.length > 0 && found.every(({ value }) => value.kind === 'undefined')) return false;
  const isKnown = found.some(({ value }) => value.kind !== 'unknown');
  const isUsedAlike = referencesTo(binding).some(
    (other) => memberOn(other) && keyOf(memberOn(other)!) === key,
  );
  // `user.id` wants one user, and not `users`.
  if (binding.name === `${use.name}s` && key !== undefined && !isKnown && !isUsedAlike && !isUsedAsList(use))
    return false;
  return caseFits(binding.name, use, isKnown || isUsedAlike);
}

function globalFits(global: string, use: Name): boolean {
  const member = memberOn(use);
  const key = member && keyOf(member);
  const value = key === undefined ? undefined : builtInObject(global);
  return (
    (value === undefined || membersOf(value).includes(key!)) && caseFits(global, use, value !== undefined)
  );
}

/** `response` is a missing variable and not the class `Response`, unless it is used as the class would be. */
function caseFits(candidate: string, use: Name, hasMember: boolean): boolean {
  const { name } = use;
  if (!isCapital(candidate) || isCapital(name) || /^.[A-Z_]/.test(name)) return true;
  const user = userOf(use);
  const isInstanceOf =
    user?.type === 'BinaryExpression' && user.operator === 'instanceof' && user.right === use;
  if (callOf(use)?.type === 'NewExpression' || user?.type.startsWith('Class') || isInstanceOf) return true;
  if (candidate.toLowerCase() !== name.toLowerCase()) return /\p{Lu}/u.test(name);
  const member = memberOn(use);
  const key = member && keyOf(member);
  return key === undefined || key in Function.prototype ? callOf(use) !== undefined : hasMember;
}
