/** Which variables are worth showing at a place in a script: those on its line, and its function's parameters. */
import type { Identifier, Node, ThisExpression } from '@babel/types';
import { LIMITS } from '../resources/limits';
import { isFunction } from '../syntax/functions';
import { callOf, endOf, holds, keyOf, memberOn, startOf, wrapped, type Member } from '../syntax/nodes';
import { namesBoundBy } from '../syntax/patterns';
import { bindingOf } from '../syntax/scopes';
import { textOf } from '../syntax/tree';
import { originsOf } from './origins';
import { failingRanges, isInReach, isVariable, pausedCode, readAfter, type PausedCode } from './paused-code';
import type { Script } from './script';
import type { Key, Mention, Site } from './site';
import type { ScriptTree } from './trees';

type Root = Identifier | ThisExpression;

/** How far to each side of a place its line is searched, in characters. A bundle can be one line. */
const NEAR = 2000;
/** The objects through which bundlers read an import. The map gives them the name of the import. */
const HOLDS_IMPORTS = /__WEBPACK_|^__vi(?:te)?_/;

/** `position` is the frame's and `from` the start of its function, both as offsets in the script. */
export function siteInTree(
  script: Script,
  { tree, shift }: ScriptTree,
  position: number,
  from: number,
): Site {
  const code = pausedCode(tree, position - shift, from - shift);
  const { offset, runner } = code;
  const here = script.originalAt(position);
  const isOnLine = (node: Node): boolean => {
    const place = script.originalAt(startOf(node) + shift);
    return place?.line === here?.line && place?.path === here?.path;
  };
  const ranges = failingRanges(code);
  const isFailing = (node: Node): boolean =>
    ranges.some(({ start, end }) => start <= startOf(node) && startOf(node) < end);

  const parameters = isFunction(runner) ? runner.params.flatMap(namesBoundBy) : [];
  const bodyStart = isFunction(runner) && holds(runner.body, offset) ? startOf(runner.body) : 0;
  const near = code.own.filter(
    (node) => startOf(node) >= bodyStart && Math.abs(startOf(node) - offset) <= NEAR,
  );
  const uses = near.filter(isRoot).filter((root) => isFailing(root) || isOnLine(root));
  const needed = readAfter(code, ranges[0].end);

  const shown = new Set<Node>([...uses, ...parameters]);
  const earlier = near
    .filter(isRoot)
    .filter((root) => startOf(root) < offset && !shown.has(root))
    .slice(-LIMITS.shapes)
    .reverse();

  const mentions = [...uses, ...parameters, ...earlier].flatMap((root): Mention[] => {
    if (root.type === 'Identifier' && !isInReach(root, code)) return [];
    const variable = root.type === 'Identifier' ? root.name : 'this';
    const name = script.nameOf(variable, startOf(root) + shift);
    if (name === undefined || (name !== variable && holdsImport(root, variable, name))) return [];
    const binding = root.type === 'Identifier' ? bindingOf(root) : undefined;
    const { keys, last } = keysAfter(root, code);
    const isParameter = binding !== undefined && parameters.includes(binding.identifier);
    return [
      {
        variable,
        name,
        keys,
        origins: binding ? originsOf(binding) : [],
        isCalled: callOf(last) !== undefined,
        failing: offset >= startOf(root) && tree.file.text.slice(endOf(wrapped(last)), offset).trim() === '',
        isKept: isParameter || (keys.length > 0 && isReceiver(root, offset)) || needed.has(variable),
        isEarlier: !shown.has(root),
      },
    ];
  });
  const starts = new Set([offset, ...near.filter(isFailing).map(startOf)]);
  return { mentions, lines: [...starts].flatMap((start) => script.placesAt(start + shift)) };
}

function isRoot(node: Node): node is Root {
  return node.type === 'ThisExpression' || isVariable(node);
}

/** `import_db.query`, which the map calls `query`, is no variable that the author wrote. */
function holdsImport(root: Root, variable: string, name: string): boolean {
  const member = memberOn(root);
  const key = member && keyOf(member);
  return key === name || key === 'default' || HOLDS_IMPORTS.test(variable);
}

/** Whether the frame stands at the read of a property of this variable, and not in a call of that property. */
function isReceiver(root: Root, offset: number): boolean {
  const member = memberOn(root);
  if (!member || !holds(member, offset)) return false;
  return offset < startOf(member.property) || !callOf(member);
}

/** The keys that are read in a row, and the access that reads the last. */
function keysAfter(root: Root, code: PausedCode): { keys: Key[]; last: Node } {
  const keys: Key[] = [];
  for (let last: Node = root; ;) {
    const member = memberOn(last);
    const key = member && keyReadBy(member, code);
    if (!member || !key) return { keys, last };
    keys.push(key);
    last = member;
  }
}

function keyReadBy(member: Member, code: PausedCode): Key | undefined {
  const { property, computed } = member;
  if (property.type === 'PrivateName') return undefined;
  const key = keyOf(member);
  if (key !== undefined) return { written: computed ? `[${textOf(property)}]` : `.${key}`, key };
  return property.type === 'Identifier' && isInReach(property, code)
    ? { written: `[${property.name}]`, variable: property.name }
    : undefined;
}
