/** The members of the app's classes: fields, methods, and what their code assigns to `this`. */
import type { Class, ClassMethod, Node } from '@babel/types';
import {
  classOf,
  isField,
  isFunction,
  isStatic,
  nameOf,
  returnsOf,
  runnerOf,
  thisOwnerOf,
} from '../../syntax/functions';
import { isCall, keyOf, memberOn, parentOf, userOf, type Member, dottedName } from '../../syntax/nodes';
import { namesBoundBy, writerOf } from '../../syntax/patterns';
import { nodesIn, remembered } from '../../syntax/tree';
import { returnedBy } from './calls';
import { isStillAhead } from './early-reads';
import { originsOf } from './expressions';
import { invocationBy, UNSEEN } from './invocations';
import { missingFrom, isMissing } from './objects';
import {
  only,
  OPAQUE,
  UNDEFINED,
  UNKNOWN,
  via,
  type ClassValue,
  type Instance,
  type Origin,
  within,
} from './origin';
import { Run, type Invocation } from './run';
import { assignedTo } from './variables';
import { writtenTo } from './writes';
import { keyIn } from './properties';

/** Each `this` that stands for an instance of a class. */
const thisesOf = remembered((node: Class): Node[] =>
  nodesIn(node.body).filter((inner) => {
    const owner = inner.type === 'ThisExpression' ? thisOwnerOf(inner) : undefined;
    return owner !== undefined && classOf(owner) === node && !isStatic(owner);
  }),
);

function writesOf(node: Class): Member[] {
  return thisesOf(node)
    .flatMap((self) => memberOn(self) ?? [])
    .filter((member) => writerOf(member));
}

function parameterPropertiesOf(node: Class): ReturnType<typeof namesBoundBy> {
  return (constructorOf(node)?.params ?? [])
    .filter(({ type }) => type === 'TSParameterProperty')
    .flatMap(namesBoundBy);
}

/** The names that the class itself gives to its instances. */
export function instanceKeysOf(node: Class): string[] {
  const keys = [...node.body.body.filter((member) => !isStatic(member)), ...writesOf(node)].flatMap(
    (one) => keyOf(one) ?? [],
  );
  return [...new Set([...keys, ...parameterPropertiesOf(node).map(({ name }) => name)])];
}

export function keyInInstance(instance: Instance, key: string, from: Run): Origin[] {
  const found = fromClass(instance, instance.type, instance.creation, key, from);
  const outside = writtenTo(
    instance,
    key,
    from,
    ({ object }) => object.type === 'ThisExpression' && classOf(thisOwnerOf(object) ?? object) !== undefined,
  );
  const name = nameOf(instance.type.node);
  const extending = new RegExp(`\\bextends\\s+(?:\\w+\\.)?${name?.replace(/\W/g, '.')}\\b`);
  const mayBeSubclass =
    !instance.creation &&
    from.walk.project.search((text) => extending.test(text) && text.includes(key)).trees.length > 0;
  return [...found, ...outside, ...(mayBeSubclass ? UNKNOWN : [])];
}

export function keyInClass(type: ClassValue, key: string, from: Run): Origin[] {
  const { node, run } = type;
  const statics = node.body.body.filter(isStatic);
  const member = statics.findLast((one) => keyOf(one) === key);
  const written = writtenTo(type, key, from);
  if (member) return [...valueOfMember(member, type, only(type), key), ...written];
  if (node.superClass || key in Function.prototype || key === 'prototype') return UNKNOWN;
  return [...missingFrom(node.id ?? node, statics, key, run), ...written];
}

function fromClass(
  instance: Instance,
  type: ClassValue,
  creation: Invocation | undefined,
  key: string,
  from: Run,
): Origin[] {
  const { node, run } = type;
  const members = node.body.body.filter((member) => !isStatic(member));
  const constructor = constructorOf(node);
  // `new` gives what a constructor returns.
  if (
    constructor &&
    returnsOf(constructor).some(({ argument }) => argument && argument.type !== 'ThisExpression')
  )
    return UNKNOWN;
  const invocation = creation && { ...creation, receiver: () => only(instance) };
  const building =
    constructor &&
    (invocation ? new Run(run.walk, constructor, { invocation, outer: run }) : run.of(constructor));

  // What is assigned to a setter is not what comes out again.
  const hasSetter = members.some((one) => isSetterOf(key, one));
  const writes = hasSetter ? [] : writesOf(node).filter((write) => keyOf(write) === key);
  const parameter = parameterPropertiesOf(node).filter(({ name }) => name === key);
  const origins = [...parameter, ...writes].flatMap((write) =>
    assignedTo(write, write.type === 'Identifier' ? key : `this.${key}`, building ?? run),
  );
  const [assigned, ...unclear] = thisesOf(node).filter(mayGainAnyKey);
  const sources =
    assigned && unclear.length === 0 && building && runnerOf(assigned) === constructor
      ? assignedFrom(assigned)
      : undefined;
  if (sources) {
    const given = sources.flatMap((source) =>
      within(originsOf(source, building!), (holder) => keyIn(holder, key, from)),
    );
    const found = given.filter((origin) => !isMissing(origin, key));
    const isOnlyWay = origins.length === 0 && !members.some((one) => keyOf(one) === key) && !node.superClass;
    if (isOnlyWay && (found.length > 0 || sources.length === 1))
      return found.length > 0 && sources.length > 1 ? found : given;
    origins.push(...found);
  } else if (assigned) origins.push(...UNKNOWN);
  if (parameter.length > 0 || writes.some((write) => isAlwaysRunBy(constructor, write))) {
    if (
      isChangedAbove(type, key) ||
      (parameter.length === 0 &&
        writes.every((write) => runnerOf(write) !== constructor || isStillAhead(write, from)))
    )
      return [...origins, ...UNKNOWN];
    // The constructor may have read it before it set it.
    const isEarly =
      from.node === constructor ||
      (constructor && from.walk.parsed.trace.some(({ what }) => what === `new ${nameOf(node)}`));
    return isEarly && parameter.length === 0 && from.node !== constructor
      ? [...origins, ...UNKNOWN]
      : origins;
  }
  const member = members.findLast((one) => keyOf(one) === key && !('kind' in one && one.kind === 'set'));
  const hasValue = member && (!isField(member) || member.value);
  if (hasValue) return [...origins, ...valueOfMember(member, type, only(instance), key)];

  const inherited = node.superClass ? originsOf(node.superClass, run) : [];
  const [{ value: parent } = UNKNOWN[0]!] = inherited;
  if (inherited.length === 1 && parent.kind === 'class' && parent.node !== node && !member) {
    const call =
      constructor &&
      nodesIn(constructor.body)
        .filter(isCall)
        .find(({ callee }) => callee.type === 'Super');
    const passed = call && building ? invocationBy(call, building) : creation;
    const above = run.walk.bounded(() => fromClass(instance, parent, passed, key, from));
    if (!above.every(({ steps }) => steps.at(-1)?.kind === 'missing')) return [...origins, ...above];
  } else if (node.superClass && !member && writes.length === 0) return UNKNOWN;
  if (key in Object.prototype) return OPAQUE;
  if (writes.length === 1)
    return via({ kind: 'only-write', node: writes[0]!, run, name: `this.${key}` }, [
      ...origins,
      ...UNDEFINED,
    ]);
  if (member && 'key' in member)
    return [...origins, ...via({ kind: 'unassigned', node: member.key, run, name: key }, UNDEFINED)];
  if (writes.length > 0) return [...origins, ...UNDEFINED];
  return [...origins, ...missingFrom(node.id ?? node, [...members, ...writesOf(node)], key, run)];
}

/** Whether a method that the class inherits assigns to the key, or a setter takes it. */
function isChangedAbove({ node, run }: ClassValue, key: string, seen: Node[] = []): boolean {
  if (!node.superClass || seen.includes(node)) return false;
  return originsOf(node.superClass, run).some(
    ({ value }) =>
      value.kind === 'class' &&
      (writesOf(value.node).some(
        (write) => keyOf(write) === key && runnerOf(write) !== constructorOf(value.node),
      ) ||
        value.node.body.body.some((one) => isSetterOf(key, one)) ||
        isChangedAbove(value, key, [...seen, node])),
  );
}

function isSetterOf(key: string, member: Node): boolean {
  return keyOf(member) === key && 'kind' in member && member.kind === 'set';
}

function valueOfMember(member: Node, { run }: ClassValue, receiver: Origin[], name: string): Origin[] {
  const invocation = { ...UNSEEN, receiver: () => receiver };
  if (isField(member)) {
    if (!member.value) return via({ kind: 'unassigned', node: member.key, run, name }, UNDEFINED);
    if (member.decorators?.length || isStillAhead(member, run)) return UNKNOWN;
    const own = new Run(run.walk, member, { invocation, outer: run });
    return via(
      { kind: 'property', node: member.value, run: own, name: `this.${name}` },
      originsOf(member.value, own),
    );
  }
  // A decorator may have put another function in its place.
  if (!isFunction(member) || ('decorators' in member && member.decorators?.length)) return UNKNOWN;
  const isGetter = 'kind' in member && member.kind === 'get';
  return isGetter
    ? returnedBy({ kind: 'function', node: member, run }, invocation, run)
    : originsOf(member, run);
}

function constructorOf({ body }: Class): ClassMethod | undefined {
  return body.body.find(
    (member): member is ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor',
  );
}

function isAlwaysRunBy(constructor: ClassMethod | undefined, write: Member): boolean {
  const statement = userOf(writerOf(write)!);
  return (
    runnerOf(write) === constructor &&
    statement?.type === 'ExpressionStatement' &&
    parentOf(statement) === constructor.body
  );
}

/** As in `Object.assign(this, options)` and `this[key] = value`. */
function mayGainAnyKey(self: Node): boolean {
  const member = memberOn(self);
  if (member) return keyOf(member) === undefined && writerOf(member) !== undefined;
  const user = userOf(self);
  return isCall(user) && user.arguments[0] === self && keyOf(user.callee) !== 'bind';
}

/** The other arguments of `Object.assign(this, …)`. */
function assignedFrom(self: Node): Node[] | undefined {
  const call = userOf(self);
  return isCall(call) && dottedName(call.callee) === 'Object.assign' ? call.arguments.slice(1) : undefined;
}
