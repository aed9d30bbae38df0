/** A captured object's own keys and plain values find the one literal, or record of a JSON file, that made it. */
import type { Node, ObjectExpression } from '@babel/types';
import { keyOf, unwrapped } from '../../syntax/nodes';
import { nodesIn, remembered, type Tree } from '../../syntax/tree';
import type { Shape } from '../../trace/captured';
import { isNeverWritten } from './captured';
import type { Constant, Origin } from './origin';
import type { Run } from './run';

type Fields = NonNullable<Shape['fields']>;

/** With fewer keys, or fewer equal values, two objects are too easily alike by chance. */
const FEWEST_KEYS = 3;
const FEWEST_CONSTANTS = 2;

const literalsIn = remembered((tree: Tree) =>
  nodesIn(tree.program).filter((node) => node.type === 'ObjectExpression'),
);

/** The ways that are left of an object that a key is read from. */
export function identified(holders: Origin[], run: Run): Origin[] {
  const seen = holders[0]?.value.seen;
  if (!seen?.fields || holders.some(({ value }) => value.seen !== seen)) return holders;
  const { fields } = seen;
  const lost = holders.filter(({ value }) => value.kind === 'unknown' || value.kind === 'opaque');
  const known = holders.flatMap(({ value }) => (value.kind === 'object' ? [value.node] : []));
  const found = lost.length > 0 ? literalsWith(fields, run) : [];
  if (!found) return holders;
  const [node, ...others] = [...new Set([...known, ...found])].filter((one) => mayHaveMade(one, fields, run));
  if (!node || others.length > 0 || !hasJustTheKeys(node, fields)) return holders;
  const ways = holders.filter(({ value }) => value.kind === 'object' && value.node === node);
  if (lost.length === 0) return ways;
  if (!isTelling(node, fields, lost)) return holders;
  const made = run.at(node);
  return [
    ...ways,
    ...lost.map(({ steps }): Origin => ({
      value: { kind: 'object', node, run: made, seen },
      steps: [...steps, { kind: 'literal', node, run: made }],
    })),
  ];
}

/** Undefined where a limit may have left one out. */
function literalsWith(fields: Fields, run: Run): ObjectExpression[] | undefined {
  if (fields.length < FEWEST_CONSTANTS) return undefined;
  const spelt = fields.filter(([key]) => /^\w+$/.test(key) && isNeverWritten(key, run));
  if (spelt.length === 0) return undefined;
  const patterns = spelt.map(([key]) => new RegExp(String.raw`(?<![\w.])${key}['"]?\s*[:,(}]`));
  const passes = (text: string): boolean => patterns.every((pattern) => pattern.test(text));
  const { project } = run.walk;
  const [code, data] = [project.search(passes), project.searchData(passes)];
  if (!code.isComplete || !data.isComplete) return undefined;
  // One that spreads could be any object, and is a candidate only for the keys that it spells out.
  return [...code.trees, ...data.trees]
    .flatMap(literalsIn)
    .filter(({ properties }) => spelt.every(([key]) => properties.some((one) => keyOf(one) === key)));
}

/** Code may have added a key since, or given one another value. */
function mayHaveMade({ properties }: ObjectExpression, fields: Fields, run: Run): boolean {
  const own = new Map(properties.map((property) => [keyOf(property), property]));
  const shapes = new Map(fields);
  if ([...own.keys()].some((key) => key !== undefined && !shapes.has(key))) return false;
  return (
    own.has(undefined) ||
    fields.every(([key, shape]) => {
      const property = own.get(key);
      return (property !== undefined && agrees(property, shape) !== false) || !isNeverWritten(key, run);
    })
  );
}

function hasJustTheKeys({ properties }: ObjectExpression, fields: Fields): boolean {
  // An object lists its keys in the order of their making, but for those that are numbers.
  const keys = Object.keys(Object.fromEntries(properties.map((property) => [keyOf(property), true])));
  return keys.length === fields.length && fields.every(([key], index) => key === keys[index]);
}

/** What a package gave, such as a row, may have the keys of a literal that has nothing to do with it. */
function isTelling({ properties }: ObjectExpression, fields: Fields, lost: Origin[]): boolean {
  const shapes = new Map(fields);
  const answers = properties.map((property) => agrees(property, shapes.get(keyOf(property)!)!));
  if (answers.includes(false)) return false;
  if (answers.filter(Boolean).length >= FEWEST_CONSTANTS) return true;
  const isForeign = ({ value, steps }: Origin): boolean =>
    value.kind === 'opaque' || steps.some(({ kind }) => kind === 'call' || kind === 'promise');
  return fields.length >= FEWEST_KEYS && !lost.some(isForeign);
}

/** Undefined where the source does not spell the value out. */
function agrees(property: Node, { type, constant }: Shape): boolean | undefined {
  if (property.type !== 'ObjectProperty' || type === 'other') return undefined;
  const value = unwrapped(property.value);
  if (value.type === 'NullLiteral') return type === 'null' && undefined;
  if (value.type === 'ArrayExpression') return type === 'array' && undefined;
  if (value.type === 'ObjectExpression') return type === 'object' && undefined;
  const written = constantIn(value);
  if (written === undefined) return undefined;
  return constant === undefined ? typeof written === type && undefined : written === constant;
}

function constantIn(node: Node): Constant | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral')
    return -node.argument.value;
  const isPlain =
    node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral';
  return isPlain ? node.value : undefined;
}
