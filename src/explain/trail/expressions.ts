/** The origins of an expression. Each kind of node is answered here or handed to its own file. */
import type { LogicalExpression, Node } from '@babel/types';
import { isClass, isFunction } from '../../syntax/functions';
import { isCall, isMember, unwrapped } from '../../syntax/nodes';
import { globalValue } from './built-ins';
import { resultOf } from './calls';
import { arrayLiteral } from './collections';
import { truthOf } from './conditions';
import { imported } from './imports';
import { narrowed } from './narrowing';
import { computed } from './operators';
import { only, primitive, UNKNOWN, via, type Origin } from './origin';
import { awaited } from './promises';
import { accessed } from './properties';
import { receiverAt } from './receiver';
import type { Run } from './run';
import { isNullish, isTruthy, without } from './value-tests';
import { variableAt } from './variables';

export function originsOf(expression: Node, run: Run): Origin[] {
  const node = unwrapped(expression);
  let origins = run.answers.get(node);
  if (!origins) {
    // A value that depends on itself is unknown.
    run.answers.set(node, UNKNOWN);
    origins = run.walk.bounded(() => narrowed(node, evaluated(node, run), run));
    run.answers.set(node, origins);
  }
  return origins;
}

function evaluated(node: Node, run: Run): Origin[] {
  const made = literal(node, run);
  if (made) return via({ kind: 'literal', node, run }, made);
  if (isMember(node)) return accessed(node, run);
  if (isCall(node)) return imported(node, run) ?? resultOf(node, run);
  switch (node.type) {
    case 'Identifier':
      return variableAt(node, run) ?? globalValue(node, run);
    case 'MetaProperty':
      return globalValue(node, run);
    case 'ThisExpression':
      return receiverAt(node, run);
    case 'ImportExpression':
      return imported(node, run) ?? UNKNOWN;
    case 'AwaitExpression':
      return awaited(originsOf(node.argument, run));
    case 'SequenceExpression':
      return originsOf(node.expressions.at(-1)!, run);
    case 'AssignmentExpression':
      return node.operator === '=' ? originsOf(node.right, run) : UNKNOWN;
    case 'LogicalExpression':
      return eitherSide(node, run);
    case 'ConditionalExpression': {
      const truth = truthOf(node.test, run);
      return [
        ...(truth === false ? [] : originsOf(node.consequent, run)),
        ...(truth === true ? [] : originsOf(node.alternate, run)),
      ];
    }
    default:
      return computed(node, run);
  }
}

function literal(node: Node, run: Run): Origin[] | undefined {
  if (isFunction(node)) return only({ kind: 'function', node, run });
  if (isClass(node)) return only({ kind: 'class', node, run });
  switch (node.type) {
    case 'StringLiteral':
      return primitive('string', node.value);
    case 'NumericLiteral':
      return primitive('number', node.value);
    case 'BooleanLiteral':
      return primitive('boolean', node.value);
    case 'NullLiteral':
      return only({ kind: 'null' });
    case 'RegExpLiteral':
      return only({ kind: 'standard', type: 'RegExp' });
    case 'ObjectExpression':
      return only({ kind: 'object', node, run });
    case 'ArrayExpression':
      return only(arrayLiteral(node, run));
    default:
      return undefined;
  }
}

function eitherSide({ left, operator, right }: LogicalExpression, run: Run): Origin[] {
  const lefts = originsOf(left, run);
  const stops = ({ value }: Origin): boolean | undefined => {
    const answer = operator === '??' ? isNullish(value) : isTruthy(value);
    return operator === '||' || answer === undefined ? answer : !answer;
  };
  const kept = lefts.filter((origin) => stops(origin) !== false);
  const goesOn = lefts.some((origin) => stops(origin) !== true);
  return [...(operator === '&&' ? kept : without('nullish', kept)), ...(goesOn ? originsOf(right, run) : [])];
}
