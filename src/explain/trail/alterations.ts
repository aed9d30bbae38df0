/** What changes an object with no assignment to the key: `delete`, `Object.assign` and their kin. */
import type { Node } from '@babel/types';
import { dottedName, isCall, isMember, keyOf, stringOf, unwrapped } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { nodesIn, remembered, type Tree } from '../../syntax/tree';
import { originsOf } from './expressions';
import { UNDEFINED, UNKNOWN, via, type Origin, type Value } from './origin';
import type { Run } from './run';

const ALTERS = /^(?:Object|Reflect)\.(?:assign|set|definePropert(?:y|ies)|deleteProperty|setPrototypeOf)$/;
const MAY_ALTER = /\bdelete\s|\]\s*=[^=]|\b(?:Object|Reflect)\.(?:assign|set|de)/;

interface Alteration {
  node: Node;
  target: Node;
  /** Left out where it may be any. */
  key?: string;
}

const alterationsIn = remembered(({ file, program }: Tree): Alteration[] =>
  MAY_ALTER.test(file.text) ? nodesIn(program).flatMap((node) => alterationAt(node) ?? []) : [],
);

function alterationAt(node: Node): Alteration | undefined {
  if (node.type === 'UnaryExpression' && node.operator === 'delete') {
    const member = unwrapped(node.argument);
    return isMember(member) ? { node, target: member.object, key: keyOf(member) } : undefined;
  }
  // `changes.ts` follows such a write to a literal through its own names, and a class knows its `this`.
  if (isMember(node) && keyOf(node) === undefined && writerOf(node) && node.object.type !== 'ThisExpression')
    return { node, target: node.object };
  if (!isCall(node) || !ALTERS.test(dottedName(node.callee) ?? '')) return undefined;
  const [target, key] = node.arguments;
  // A new literal is nobody else's yet, and a class answers for what it does to `this`.
  const isAnswered = !target || /^(?:Object|This)Expression$/.test(target.type);
  return isAnswered ? undefined : { node, target, key: stringOf(key) };
}

/** Only a `delete` that names the key is worth parsing another file for. */
export function alterationsOf(holder: Value, key: string, from: Run): Origin[] {
  const { project } = from.walk;
  project.searchFor(`\\bdelete [\\w$.?!]{1,100}\\.${key.replace(/\W/g, '.')}\\b`, 'delete ');
  return project.parsedTrees.flatMap(alterationsIn).flatMap(({ node, target, key: altered }) => {
    if (altered !== undefined && altered !== key) return [];
    if (isMember(node) && holder.kind === 'object' && !isMember(target)) return [];
    const run = from.at(node);
    const owner = isMember(target) && keyOf(target) === 'prototype' ? target.object : target;
    if (!originsOf(owner, run).some(({ value }) => identityOf(value) === identityOf(holder))) return [];
    const isPlain = node.type === 'UnaryExpression' && altered === key;
    return isPlain ? via({ kind: 'deleted', node, run, name: key }, UNDEFINED) : UNKNOWN;
  });
}

export function identityOf(value: Value): unknown {
  if (value.kind === 'instance') return value.type.node;
  if (value.kind === 'module') return value.tree;
  return 'node' in value ? value.node : value.kind;
}
