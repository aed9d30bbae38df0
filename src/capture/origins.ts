/** The names under which a variable's value was found, any of which may say that it is a secret. */
import type { Node } from '@babel/types';
import { isCall, isMember, keyOf, parentOf, stringOf, unwrapped } from '../syntax/nodes';
import { pathInPattern } from '../syntax/patterns';
import { writesTo, type Binding } from '../syntax/scopes';
import { remembered } from '../syntax/tree';

const GETTER = /^(?:get\w*|header)$/;

/** `body` and `token` for `const { token: t } = body`. */
export const originsOf = remembered((binding: Binding): string[] => {
  const names = [binding.identifier, ...binding.redeclared, ...writesTo(binding)].flatMap((target) => {
    const { root, owner, steps } = pathInPattern(target);
    const keys = steps.flatMap((step) => (step.kind === 'key' ? (step.key ?? []) : []));
    return [...namesReadBy(sourceOf(owner, root)), ...keys];
  });
  return [...new Set(names)].filter((name) => name !== binding.name);
});

/** The expression that a declarator, an assignment or a loop takes its value from. */
export function sourceOf(owner: Node, target: Node): Node | undefined {
  if (owner.type === 'VariableDeclarator') {
    const declaration = parentOf(owner)!;
    return owner.init ?? sourceOf(parentOf(declaration)!, declaration);
  }
  return 'left' in owner && owner.left === target ? owner.right : undefined;
}

/** The variable and the keys that an expression starts with, up to its first call, and the key of a `get('key')`. */
function namesReadBy(expression: Node | undefined): string[] {
  const names: string[] = [];
  for (const waiting = expression ? [expression] : []; waiting.length > 0;) {
    const node = unwrapped(waiting.pop()!);
    if (node.type === 'AwaitExpression') waiting.push(node.argument);
    else if (node.type === 'BinaryExpression') waiting.push(node.left);
    else if (node.type === 'LogicalExpression') waiting.push(node.right, node.left);
    else if (node.type === 'ConditionalExpression') waiting.push(node.alternate, node.consequent, node.test);
    else names.push(...namesInChain(node));
  }
  return names;
}

/** `request`, `headers` and `cookie` for `request.headers.get('cookie').trim()`. */
function namesInChain(chain: Node): string[] {
  let names: (string | undefined)[] = [];
  let node: Node | undefined = chain;
  while (isMember(node) || isCall(node)) {
    if (isMember(node)) {
      names.push(keyOf(node) ?? nameOfVariable(node.property));
      node = unwrapped(node.object);
    } else {
      const callee: Node = unwrapped(node.callee);
      const called = isMember(callee) ? keyOf(callee) : nameOfVariable(callee);
      names = GETTER.test(called ?? '') ? [stringOf(node.arguments[0])] : [];
      if (isMember(callee)) node = unwrapped(callee.object);
      else node = isCall(callee) ? callee : undefined;
    }
  }
  return [...names, nameOfVariable(node)].filter((name) => name !== undefined).reverse();
}

function nameOfVariable(node: Node | undefined): string | undefined {
  return node?.type === 'Identifier' ? node.name : undefined;
}
