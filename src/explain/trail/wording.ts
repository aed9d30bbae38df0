/** Each step in words. A step states what the code says, and never a value. */
import type { Node } from '@babel/types';
import { isClass, isFunction } from '../../syntax/functions';
import { endOf, isCall, keyOf, rangeOf, unwrapped, isMember } from '../../syntax/nodes';
import type { Range } from '../../text/range';
import { askedWords } from './asked';
import type { Finding } from './origin';

const PLAIN_NAME = /^[\p{ID_Continue}$#.[\]… -]{1,50}$/u;

const MISSES: Record<string, string> = {
  find: 'gives undefined when nothing matches',
  findLast: 'gives undefined when nothing matches',
  get: 'gives nothing for a missing key',
  match: 'gives null when the text does not match',
  exec: 'gives null when the text does not match',
  pop: 'gives undefined when the array is empty',
  shift: 'gives undefined when the array is empty',
  at: 'gives undefined past the end',
  pattern: 'is undefined when the list is too short',
  index: 'is undefined when there is no such entry',
};

const LITERALS: Record<string, string> = {
  StringLiteral: 'a string',
  TemplateLiteral: 'a string',
  NumericLiteral: 'a number',
  BooleanLiteral: 'a boolean',
  NullLiteral: 'null',
  Identifier: 'undefined',
  UnaryExpression: 'undefined',
  ArrayExpression: 'an array',
  ObjectExpression: 'an object',
  NewExpression: 'an object',
  RegExpLiteral: 'a regular expression',
};

/** `isUndefined` says that the value which is followed may be a missing one. */
export function worded(finding: Finding, isUndefined: boolean): { range: Range; words: string } {
  return { range: placeOfStep(finding), words: wordsOf(finding, isUndefined && finding.about === undefined) };
}

export function placeOfStep({ kind, node }: Finding): Range {
  if (kind !== 'no-return') return rangeOf(node);
  const dropped = droppedResult(node);
  return dropped ? rangeOf(dropped) : { start: endOf(node) - 1, end: endOf(node) };
}

function wordsOf(finding: Finding, isMissing: boolean): string {
  const { kind, node, near, type } = finding;
  const name = finding.name !== undefined && PLAIN_NAME.test(finding.name) ? finding.name : undefined;
  const callee = name ? `${name}()` : 'the function';
  const key = name ? `"${name}"` : 'such key';
  switch (kind) {
    case 'argument':
      return name ? `passed as ${name}` : 'passed here';
    case 'left-out':
      return name ? `passes nothing for ${name}` : 'leaves the argument out';
    case 'default':
      return `the default for ${name ?? 'it'}`;
    case 'callback':
      return name ? `each item is passed as ${name}` : 'each item is passed to the callback';
    case 'variable':
      return `assigned to ${name ?? 'the variable'}`;
    case 'unassigned':
      return 'declared with no value';
    case 'loop':
      return name ? `${name} is each item of this` : 'each item of this is destructured';
    case 'loop-index':
      return reachesLength(node) ? `lets ${name} go one past the end` : `sets how far ${name} goes`;
    case 'return':
      return `returned by ${callee}`;
    case 'empty-return':
      return `${callee} returns nothing here`;
    case 'no-return':
      return droppedResult(node)
        ? `${callee} ends here, and does not return this`
        : `${callee} can end here with no return`;
    case 'call':
      return 'the result of this call';
    case 'promise':
      return 'gives a promise, which is not awaited';
    case 'promises':
      return 'gives an array of promises, which are not awaited';
    case 'export':
      return 'exported as the whole module';
    case 'table':
      if (node.type === 'RegExpLiteral') return 'is the pattern';
      return name === 'filled' ? 'the entries are added here' : 'the entries come from here';
    case 'lookup':
      if (isMissing && isMember(node) && keyOf(node.property) === 'length') return 'is one past the end';
      // These miss with null, which `isMissing` does not cover.
      if (/^(?:match|exec)$/.test(finding.name ?? '') && finding.about === undefined)
        return MISSES[finding.name!]!;
      return isMissing && MISSES[finding.name!]
        ? MISSES[finding.name!]! + askedWords(finding)
        : 'looked up here';
    case 'read':
      return 'read here';
    case 'property':
      return name ? `stored as ${name}` : 'stored here';
    case 'only-write':
      return `the only place that sets ${name ?? 'it'}`;
    case 'added':
      return `added to ${name ?? 'the list'}`;
    case 'deleted':
      return `removes ${name ?? 'the key'}`;
    case 'missing':
      if (type) return `is ${type}, which has no ${key}`;
      if (near && !name && PLAIN_NAME.test(near)) return `has "${near}", which is spelt almost the same`;
      return near && PLAIN_NAME.test(near) ? `has "${near}", but no ${key}` : `has no ${key}`;
    case 'missing-export':
      return near ? `exports "${near}", but no ${key}` : `this file exports no ${key}`;
    case 'cycle':
      return `${name ?? 'that file'} requires this file before it sets its own exports`;
    case 'environment':
      return environmentWords(finding, isMissing);
    case 'unbound':
      return isFunction(node)
        ? 'has a "this" of its own, unlike an arrow function'
        : 'passed without its object, so "this" is lost';
    case 'built':
      return 'computed here';
    case 'literal':
      return `is ${LITERALS[node.type] ?? (isClass(node) ? 'a class' : 'a function')}`;
  }
}

function environmentWords({ name, near, run }: Finding, isMissing: boolean): string {
  const isSet = run.walk.surroundings.variableNames()?.includes(name!);
  if (isSet === false) return near ? `${name} is not set, but ${near} is` : `${name} is not set`;
  if (!isMissing) return 'read from the environment';
  return isSet
    ? `${name} is set now, but may not have been when this ran`
    : `is undefined when ${name} is not set`;
}

/** The last statement of a function, where it works out a value and drops it. */
function droppedResult(owner: Node): Node | undefined {
  const last = isFunction(owner) && owner.body.type === 'BlockStatement' ? owner.body.body.at(-1) : undefined;
  if (last?.type !== 'ExpressionStatement') return undefined;
  const expression = unwrapped(last.expression);
  const isEffect = /^(?:Assignment|Update)Expression$/.test(expression.type);
  const logs =
    isCall(expression) &&
    /^(?:log|info|warn|error|debug|push|set|add|emit)$/.test(keyOf(expression.callee) ?? '');
  return isEffect || logs ? undefined : expression;
}

/** `i <= rows.length` */
function reachesLength(test: Node): boolean {
  return test.type === 'BinaryExpression' && test.operator === '<=' && keyOf(test.right) === 'length';
}
