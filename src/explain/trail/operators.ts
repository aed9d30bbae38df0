/** Values that an operator or a template builds from others. */
import type { BinaryExpression, Node } from '@babel/types';
import { originsOf } from './expressions';
import { constantOf, only, primitive, UNDEFINED, UNKNOWN, via, type Origin } from './origin';
import type { Run } from './run';

const COMPARES = /^(?:[=!]==?|[<>]=?|in|instanceof)$/;

export function computed(node: Node, run: Run): Origin[] {
  switch (node.type) {
    case 'TemplateLiteral': {
      const parts = constantsOf(node.expressions, run);
      const text =
        parts && node.quasis.map(({ value }, index) => `${value.cooked}${parts[index] ?? ''}`).join('');
      return built(node, node.expressions, run, primitive('string', text));
    }
    case 'BinaryExpression':
      if (COMPARES.test(node.operator)) return primitive('boolean');
      return built(
        node,
        [node.left, node.right],
        run,
        node.operator === '+' ? sum(node, run) : product(node, run),
      );
    case 'UnaryExpression':
      if (node.operator === 'void') return via({ kind: 'literal', node, run }, UNDEFINED);
      if (node.operator === 'typeof') return primitive('string');
      if (node.operator === '!' || node.operator === 'delete') return primitive('boolean');
      return built(node, [node.argument], run, primitive('number'));
    case 'UpdateExpression':
      return primitive('number');
    default:
      return UNKNOWN;
  }
}

export function built(node: Node, inputs: Node[], run: Run, origins: Origin[]): Origin[] {
  return via({ kind: inputs.length > 0 ? 'built' : 'literal', node, run, inputs }, origins);
}

/** Each as text, if all of them are constant. */
export function constantsOf(nodes: readonly Node[], run: Run): string[] | undefined {
  const texts: string[] = [];
  for (const node of nodes) {
    const constant = constantOf(originsOf(node, run));
    if (constant === undefined) return undefined;
    texts.push(String(constant));
  }
  return texts;
}

function sum({ left, right }: BinaryExpression, run: Run): Origin[] {
  const is = (type: string, side: Node): boolean =>
    originsOf(side, run).every(({ value }) => value.kind === 'primitive' && value.type === type);
  if (is('string', left) || is('string', right))
    return primitive('string', constantsOf([left, right], run)?.join(''));
  return is('number', left) && is('number', right)
    ? primitive('number')
    : only({ kind: 'unknown', excludes: 'nullish' });
}

/** A constant such as `24 * 60` is no suspect when a number is wrong. */
function product({ left, operator, right }: BinaryExpression, run: Run): Origin[] {
  const isSpelt = (node: Node): boolean => node.type === 'NumericLiteral' || node.type === 'BinaryExpression';
  const factors =
    operator === '*' && isSpelt(left) && isSpelt(right) ? constantsOf([left, right], run) : undefined;
  return primitive('number', factors && Number(factors[0]) * Number(factors[1]));
}
