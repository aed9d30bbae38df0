/** What the tests on the way to a place say about it. */
import type { BinaryExpression, Node } from '@babel/types';
import { canComplete, isFunction } from '../../syntax/functions';
import { ancestorsOf, isName, parentOf, unwrapped } from '../../syntax/nodes';
import { originsOf } from './expressions';
import { settledConstantOf } from './narrowing';
import type { Run } from './run';
import { isNullish, isTruthy } from './value-tests';

export interface Guard {
  test: Node;
  /** What the test gave, if the place was reached. */
  truth: boolean;
}

/** The branches that a node stands in, and the early exits before it, within its function. */
export function guardsOf(place: Node): Guard[] {
  const guards: Guard[] = [];
  for (const node of ancestorsOf(place)) {
    const parent = parentOf(node);
    if (!parent || isFunction(node)) break;
    if (parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') {
      if (node !== parent.test) guards.push({ test: parent.test, truth: node === parent.consequent });
    } else if (parent.type === 'LogicalExpression') {
      if (node === parent.right && parent.operator !== '??')
        guards.push({ test: parent.left, truth: parent.operator === '&&' });
    } else if (parent.type === 'BlockStatement' || parent.type === 'Program') {
      for (const earlier of parent.body) {
        if (earlier === node) break;
        if (earlier.type === 'IfStatement' && !canComplete(earlier.consequent))
          guards.push({ test: earlier.test, truth: false });
      }
    }
  }
  return guards;
}

export function isReachable(place: Node, run: Run): boolean {
  return guardsOf(place).every(({ test, truth }) => truthOf(test, run) !== !truth);
}

/** What a guard rules out for an expression, which `isSubject` recognises. */
export function excludedBy(
  guard: Guard,
  isSubject: (node: Node) => boolean,
): 'undefined' | 'nullish' | undefined {
  const { truth } = guard;
  const test = unwrapped(guard.test);
  if (isSubject(test)) return truth ? 'nullish' : undefined;
  if (test.type === 'UnaryExpression' && test.operator === '!')
    return excludedBy({ test: test.argument, truth: !truth }, isSubject);
  if (test.type === 'LogicalExpression' && test.operator === (truth ? '&&' : '||'))
    return (
      excludedBy({ test: test.left, truth }, isSubject) ?? excludedBy({ test: test.right, truth }, isSubject)
    );
  if (test.type !== 'BinaryExpression' || !isSubject(unwrapped(test.left))) return undefined;
  const isUndefined = isName(test.right, 'undefined');
  if (test.operator === (truth ? '!==' : '===')) return isUndefined ? 'undefined' : undefined;
  const isEither = isUndefined || test.right.type === 'NullLiteral';
  return isEither && test.operator === (truth ? '!=' : '==') ? 'nullish' : undefined;
}

/** Only variables and constants decide a test. A property may have been changed by code that we have not read. */
export function truthOf(condition: Node, run: Run): boolean | undefined {
  const test = unwrapped(condition);
  if (test.type === 'UnaryExpression' && test.operator === '!') return negated(truthOf(test.argument, run));
  if (test.type === 'BinaryExpression') return compared(test, run);
  if (test.type === 'LogicalExpression' && test.operator !== '??') {
    const decisive = test.operator === '||';
    const sides = [truthOf(test.left, run), truthOf(test.right, run)];
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  return isPlain(test) ? agreed(originsOf(test, run).map(({ value }) => isTruthy(value))) : undefined;
}

function compared({ left, operator, right }: BinaryExpression, run: Run): boolean | undefined {
  if (!/^[=!]==?$/.test(operator) || !isPlain(left) || !isPlain(right)) return undefined;
  const isStrict = operator.length === 3;
  const origins = originsOf(left, run);
  let isEqual: boolean | undefined;
  if (isName(right, 'undefined') || right.type === 'NullLiteral') {
    const kind = right.type === 'NullLiteral' ? 'null' : 'undefined';
    isEqual = agreed(origins.map(({ value }) => isNullish(value) && (!isStrict || value.kind === kind)));
  } else {
    const [one, other] = [settledConstantOf(origins), settledConstantOf(originsOf(right, run))];
    if (one !== undefined && typeof one === typeof other) isEqual = one === other;
  }
  return operator.startsWith('=') ? isEqual : negated(isEqual);
}

function isPlain(node: Node): boolean {
  return /^(?:Identifier|(?:String|Numeric|Boolean|Null)Literal)$/.test(unwrapped(node).type);
}

function negated(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

function agreed(truths: (boolean | undefined)[]): boolean | undefined {
  return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
}
