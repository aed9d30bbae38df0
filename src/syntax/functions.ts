/** Functions and classes: what stands in which, and how a function can end. */
import type { Class, Function as FunctionNode, Node, ReturnStatement } from '@babel/types';
import { closest, dottedName, isLoop, isMember, keyOf, parentOf, userOf } from './nodes';
import { nodesIn, remembered } from './tree';

export type { FunctionNode };

export function isFunction(node: Node | undefined): node is FunctionNode {
  return /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|(?:Object|Class|ClassPrivate)Method)$/.test(
    node?.type ?? '',
  );
}

export function isClass(node: Node | undefined): node is Class {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
}

export function isField(node: Node): node is Extract<Node, { type: `Class${string}Property` }> {
  return /^Class(?:Private|Accessor)?Property$/.test(node.type);
}

/** The innermost function that a node stands in, and not the node itself. */
export function functionAround(node: Node): FunctionNode | undefined {
  const parent = parentOf(node);
  return parent && closest(parent, isFunction);
}

/** What runs as one frame of a stack: a function, a field's initialiser, a static block or the program. */
export function runnerOf(node: Node): Node {
  const runs = (one: Node): boolean =>
    isFunction(one) || isField(one) || one.type === 'StaticBlock' || one.type === 'Program';
  return closest(parentOf(node) ?? node, runs)!;
}

/** As `runnerOf`, but past arrow functions, which have no `this` of their own. */
export function thisOwnerOf(node: Node): Node {
  let owner = runnerOf(node);
  while (owner.type === 'ArrowFunctionExpression') owner = runnerOf(owner);
  return owner;
}

/** The class that a method, a field or a static block is a member of. */
export function classOf(member: Node): Class | undefined {
  const body = parentOf(member);
  return body?.type === 'ClassBody' ? (parentOf(body) as Class) : undefined;
}

export function isStatic(member: Node): boolean {
  return member.type === 'StaticBlock' || ('static' in member && member.static === true);
}

/** Its own name, or that of the variable or the key that it is given to. */
export function nameOf(node: FunctionNode | Class): string | undefined {
  if ('id' in node && node.id) return node.id.name;
  if ('key' in node) {
    const owner = node.kind === 'constructor' ? classOf(node) : undefined;
    return owner ? nameOf(owner) : keyOf(node);
  }
  const user = userOf(node);
  if (user?.type === 'VariableDeclarator') return dottedName(user.id);
  if (user?.type === 'AssignmentExpression')
    return isMember(user.left) ? keyOf(user.left) : dottedName(user.left);
  return user && 'key' in user ? keyOf(user) : undefined;
}

/** Its parameters, without the `this` that TypeScript lets a function declare. */
export function parametersOf({ params }: FunctionNode): Node[] {
  return params.filter((parameter) => parameter.type !== 'Identifier' || parameter.name !== 'this');
}

export const returnsOf = remembered((node: FunctionNode): ReturnStatement[] =>
  nodesIn(node.body, (inner) => !isFunction(inner)).filter((inner) => inner.type === 'ReturnStatement'),
);

/** Whether the code after a statement may run next. It errs towards yes. `truthOf` may settle an `if`. */
export function canComplete(
  statement: Node | null | undefined,
  truthOf: (test: Node) => boolean | undefined = () => undefined,
): boolean {
  const completes = (inner: Node | null | undefined): boolean => canComplete(inner, truthOf);
  switch (statement?.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      return false;
    case 'ExpressionStatement': {
      const { expression } = statement;
      return expression.type !== 'CallExpression' || dottedName(expression.callee) !== 'process.exit';
    }
    case 'BlockStatement':
      return statement.body.every(completes);
    case 'IfStatement': {
      const [ifTrue, ifFalse] = [completes(statement.consequent), completes(statement.alternate)];
      return ifTrue === ifFalse ? ifTrue : truthOf(statement.test) !== ifFalse;
    }
    case 'TryStatement': {
      const { block, handler, finalizer } = statement;
      return completes(finalizer) && (completes(block) || (!!handler && completes(handler.body)));
    }
    case 'SwitchStatement': {
      const { cases } = statement;
      const hasDefault = cases.some(({ test }) => !test);
      return !hasDefault || isLeftByBreak(statement) || cases.at(-1)!.consequent.every(completes);
    }
    case 'WhileStatement':
    case 'ForStatement': {
      const { test } = statement;
      const isEndless = !test || (test.type === 'BooleanLiteral' && test.value);
      return !isEndless || isLeftByBreak(statement);
    }
    default:
      return true;
  }
}

function isLeftByBreak(statement: Node): boolean {
  const takesBreak = (node: Node): boolean => isLoop(node) || node.type === 'SwitchStatement';
  return nodesIn(statement, (node) => !isFunction(node)).some(
    (node) => node.type === 'BreakStatement' && (!!node.label || closest(node, takesBreak) === statement),
  );
}
