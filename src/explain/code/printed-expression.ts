/** V8 prints an expression in some messages, as `a.b(...)[c]`. This checks the source against it. */
import type { Node } from '@babel/types';
import { isMember, keyOf, stringOf, unwrapped } from '../../syntax/nodes';
import type { CodePlace } from '../trail/stack';

const UNPRINTED = '(intermediate value)';
/** How compilers write an imported or exported name: `(0 , lib_1.name)`, `import_lib.default`, `exports.name`. */
const MODULE_OBJECT = /^(?:exports|import_[\w$]+|[\w$]+_\d+|_[\w$]+)$/;

/** Of a value that is not iterable, V8 may leave the calls out, so `withCalls` is off. */
export function isPrintedAs({ frame }: CodePlace, node: Node, printed: string, withCalls = true): boolean {
  const counts = (step: string): boolean => withCalls || step !== '()';
  const own = stepsOf(node).filter(counts);
  const said = printedSteps(printed.replace(/\(0 ?, (.+?)\)/, '$1').replace(/\[(#[\w$]+)\]/g, '.$1')).filter(
    counts,
  );
  const endsAlike = (count: number): boolean =>
    count <= Math.min(own.length, said.length) &&
    said.slice(said.length - count).every((step, at) => step === own[own.length - count + at]);
  // Only the steps after a root that is no name can be compared.
  if (own[0] === UNPRINTED) return own.length === 1 ? /[("[]|^\d/.test(printed) : endsAlike(own.length - 1);
  if (said.length === own.length && endsAlike(own.length)) return true;
  if (frame.jsLine === undefined && /\.[cm]?js$/i.test(frame.path!)) return false;
  if (said.length === own.length + 1 && MODULE_OBJECT.test(said[0]!))
    return endsAlike(own.length - (said[1] === 'default' ? 1 : 0));
  // A bundler numbers a variable whose name is taken, and a minifier renames any.
  const renamed = said[0]?.replace(/\$?\d+$/, '') === own[0] || (said[0]?.length ?? 3) <= 2;
  return said.length === own.length && renamed && endsAlike(own.length - 1);
}

/** Names, `()` for a call and `[]` for a computed key. */
function printedSteps(printed: string): string[] {
  const steps: string[] = [];
  let depth = 0;
  for (const [part] of printed.replaceAll('(...)', '\0').matchAll(/[[\]\0]|[^.?[\]\0]+/g)) {
    if (depth === 0) steps.push(part === '[' ? '[]' : part === '\0' ? '()' : part);
    depth += part === '[' ? 1 : part === ']' ? -1 : 0;
  }
  return steps;
}

function stepsOf(expression: Node): string[] {
  const steps: string[] = [];
  for (let node = unwrapped(expression); ;) {
    if (isMember(node)) {
      const key = node.computed ? stringOf(node.property) : keyOf(node);
      steps.unshift(...(key?.split('.') ?? ['[]']));
      node = unwrapped(node.object);
    } else if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') {
      steps.unshift('()');
      node = unwrapped(node.callee);
    } else if (node.type === 'TaggedTemplateExpression') {
      steps.unshift('()');
      node = unwrapped(node.tag);
    } else if (node.type === 'Identifier') return [node.name, ...steps];
    else return [node.type === 'ThisExpression' ? 'this' : UNPRINTED, ...steps];
  }
}
