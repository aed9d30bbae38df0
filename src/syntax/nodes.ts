/** Questions about one node and its neighbours. */
import type {
  CallExpression,
  MemberExpression,
  NewExpression,
  Node,
  OptionalCallExpression,
  OptionalMemberExpression,
} from '@babel/types';
import type { Range } from '../text/range';

export type Member = MemberExpression | OptionalMemberExpression;
export type Call = CallExpression | OptionalCallExpression | NewExpression;

/** Keys that lead to no code that runs. */
const SKIPPED_KEYS = new Set(
  `loc extra parent errors comments interpreter directives typeAnnotation typeParameters typeArguments returnType
  superTypeParameters superTypeArguments implements`.split(/\s+/),
);
const ONLY_TYPES =
  /^TS(?:InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|DeclareMethod|IndexSignature)$/;

/** In the order of the source. */
export function childrenOf(node: Node): Node[] {
  if (ONLY_TYPES.test(node.type)) return 'id' in node && node.id ? [node.id] : [];
  const children: Node[] = [];
  let inOrder = true;
  const add = (value: unknown): void => {
    if (typeof (value as Node | null)?.type !== 'string') return;
    const last = children.at(-1);
    if (last && startOf(last) > startOf(value as Node)) inOrder = false;
    children.push(value as Node);
  };
  for (const key of Object.keys(node)) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object' || SKIPPED_KEYS.has(key)) continue;
    if (Array.isArray(value)) value.forEach(add);
    else add(value);
  }
  return inOrder ? children : children.sort((a, b) => startOf(a) - startOf(b));
}

export function setParent(node: Node, parent: Node): void {
  (node as { parent?: Node }).parent = parent;
}

export function parentOf(node: Node): Node | undefined {
  return (node as { parent?: Node }).parent;
}

/** The innermost first, starting with the node itself. */
export function* ancestorsOf(node: Node): Generator<Node> {
  for (let at: Node | undefined = node; at; at = parentOf(at)) yield at;
}

/** The node itself or its nearest ancestor to pass a test. */
export function closest<Found extends Node>(
  node: Node,
  test: (node: Node) => node is Found,
): Found | undefined;
export function closest(node: Node, test: (node: Node) => boolean): Node | undefined;
export function closest(node: Node, test: (node: Node) => boolean): Node | undefined {
  for (const ancestor of ancestorsOf(node)) if (test(ancestor)) return ancestor;
  return undefined;
}

export function startOf(node: Node): number {
  return node.start!;
}

export function endOf(node: Node): number {
  return node.end!;
}

/** For a name, this leaves out its type, which the parser counts as a part of it. */
export function rangeOf(node: Node): Range {
  const start = startOf(node);
  if (node.type === 'Identifier' && node.typeAnnotation && !node.decorators?.length)
    return { start, end: start + node.name.length };
  return { start, end: endOf(node) };
}

export function holds(node: Node, offset: number): boolean {
  return startOf(node) <= offset && offset < endOf(node);
}

/** For two nodes of one tree. A node is inside itself. */
export function isInside(inner: Node, outer: Node): boolean {
  return startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);
}

/** Brackets, `as`, `satisfies`, `!` and `<T>`, which leave a value as it is. */
function isWrapper(node: Node): node is Node & { expression: Node } {
  return /^(?:ParenthesizedExpression|TS(?:As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/.test(
    node.type,
  );
}

/** The `a` of `(a as B)!`. */
export function unwrapped(node: Node): Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The `(a as B)!` around `a`. */
export function wrapped(node: Node): Node {
  let outer = node;
  for (let parent = parentOf(outer); parent && isWrapper(parent); parent = parentOf(outer)) outer = parent;
  return outer;
}

/** The node that uses an expression's value, past any wrappers. */
export function userOf(node: Node): Node | undefined {
  return parentOf(wrapped(node));
}

export function isMember(node: Node | undefined): node is Member {
  return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';
}

/** A call or a `new`. */
export function isCall(node: Node | undefined): node is Call {
  return (
    node?.type === 'CallExpression' ||
    node?.type === 'OptionalCallExpression' ||
    node?.type === 'NewExpression'
  );
}

export function isName(node: Node | null | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name;
}

export function isStatement(node: Node): boolean {
  return /(?:Statement|Declaration)$/.test(node.type);
}

export function isLoop(node: Node): boolean {
  return /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** The access that reads a property of this expression: `a.b` for `a`. */
export function memberOn(node: Node): Member | undefined {
  const user = userOf(node);
  return isMember(user) && user.object === wrapped(node) ? user : undefined;
}

/** The call or `new` that has this expression as its callee. */
export function callOf(callee: Node): Call | undefined {
  const user = userOf(callee);
  return isCall(user) && user.callee === wrapped(callee) ? user : undefined;
}

/** The value of a string that has no substitutions. */
export function stringOf(node: Node | null | undefined): string | undefined {
  const inner = node && unwrapped(node);
  if (inner?.type === 'StringLiteral') return inner.value;
  if (inner?.type !== 'TemplateLiteral' || inner.expressions.length > 0) return undefined;
  return inner.quasis[0]?.value.cooked ?? undefined;
}

/** The key of an access, a property or a member of a class, where the source spells it out: `a.b`, `a['b']`, `#b`. */
export function keyOf(node: Node): string | undefined {
  let key: Node | undefined;
  if (isMember(node)) key = node.property;
  else if ('key' in node) key = node.key;
  if (key?.type === 'PrivateName') return `#${key.id.name}`;
  if (key?.type === 'Identifier') return 'computed' in node && node.computed ? undefined : key.name;
  return key?.type === 'NumericLiteral' ? String(key.value) : stringOf(key);
}

/** `a.b.c` as text, for a chain of plain names that starts with a name or `this`. */
export function dottedName(node: Node): string | undefined {
  const keys: string[] = [];
  let at = unwrapped(node);
  for (; isMember(at); at = unwrapped(at.object)) {
    const key = keyOf(at);
    if (key === undefined) return undefined;
    keys.push(key);
  }
  if (at.type === 'Identifier') keys.push(at.name);
  else if (at.type === 'ThisExpression') keys.push('this');
  else if (at.type === 'MetaProperty') keys.push(at.property.name, at.meta.name);
  else return undefined;
  return keys.reverse().join('.');
}
