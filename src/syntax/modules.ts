/** What a file imports and exports, as an ES module or as CommonJS. */
import type { Node } from '@babel/types';
import { runnerOf, thisOwnerOf } from './functions';
import {
  dottedName,
  isCall,
  isMember,
  isName,
  keyOf,
  memberOn,
  parentOf,
  stringOf,
  unwrapped,
  userOf,
} from './nodes';
import { namesBoundBy, writerOf } from './patterns';
import { bindingOf, isReference, lookUp, namesIn, type Binding } from './scopes';
import { remembered, type Tree } from './tree';

export interface Import {
  specifier: string;
  /** The declaration, or the call of `require` or `import`. */
  node: Node;
  /** The string in it. */
  source: Node;
  kind: 'static' | 'require' | 'dynamic';
}

export interface Export {
  /** Where the name is written. */
  node: Node;
  /** The expression, the declaration or the name that gives its value. */
  value?: Node;
  /** For `export { a as b } from 'c'`. The name is `*` for a whole namespace. */
  from?: { specifier: string; name: string };
  isType: boolean;
}

export interface Exports {
  /** Whether it has an `import` or `export` declaration. */
  isModule: boolean;
  /** With `default` among them. In CommonJS, the keys that are assigned to `exports`. */
  names: Map<string, Export>;
  /** The modules of each `export * from`, and whether it is `export type *`. */
  stars: { specifier: string; isType: boolean }[];
  /** The right side of each `module.exports =` and `export =`. */
  wholes: Node[];
  /** False where `exports` is handed to other code or has computed keys, so that it may have more names. */
  isComplete: boolean;
}

/** All that load a module when the code runs, in the order of the source. */
export const importsOf = remembered(({ nodes }: Tree): Import[] =>
  nodes.flatMap((node) => importAt(node) ?? []),
);

/** The import that a node is, where its specifier is a plain string. */
export function importAt(node: Node): Import | undefined {
  const of = (source: Node | null | undefined, kind: Import['kind']): Import | undefined => {
    const specifier = stringOf(source);
    return source && specifier !== undefined ? { specifier, node, source, kind } : undefined;
  };
  switch (node.type) {
    case 'ImportDeclaration':
      return node.importKind === 'type' ? undefined : of(node.source, 'static');
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return node.exportKind === 'type' ? undefined : of(node.source, 'static');
    case 'TSExternalModuleReference':
      return of(node.expression, 'require');
    case 'ImportExpression':
      return of(node.source, 'dynamic');
    case 'CallExpression':
      return isRequire(node.callee) ? of(node.arguments[0], 'require') : undefined;
    default:
      return undefined;
  }
}

/** For a name that a declaration imports: the import, and the export that it asks for, or `*` for the whole. */
export function importOf({ identifier }: Binding): (Import & { name: string }) | undefined {
  const specifier = parentOf(identifier)!;
  const isWhole = specifier.type === 'TSImportEqualsDeclaration';
  const found = importAt(isWhole ? specifier.moduleReference : parentOf(specifier)!);
  if (!found || !(isWhole || specifier.type.endsWith('Specifier'))) return undefined;
  if (specifier.type === 'ImportSpecifier') return { ...found, name: wordOf(specifier.imported) };
  return { ...found, name: specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
}

export const exportsOf = remembered((tree: Tree): Exports => {
  const found: Exports = { isModule: false, names: new Map(), stars: [], wholes: [], isComplete: true };
  for (const statement of tree.program.body) addDeclared(statement, found);
  for (const name of [...namesIn(tree, 'module'), ...namesIn(tree, 'exports')]) {
    if (!isReference(name)) continue;
    const binding = bindingOf(name);
    // A `var` at the top of a CommonJS file is the parameter of Node's wrapper.
    if (binding && (found.isModule || binding.kind !== 'var' || binding.scope !== tree.program)) continue;
    const object = name.name === 'exports' ? name : memberOn(name);
    if (object && (object === name || keyOf(object) === 'exports')) addAssigned(object, found);
    else if (object ? keyOf(object) === undefined : !isOnlyTested(name)) found.isComplete = false;
  }
  if (!found.isModule && tree.nodes.some(mayExportThroughThis)) found.isComplete = false;
  return found;
});

/** As in `typeof module` and `require.main === module`. */
function isOnlyTested(node: Node): boolean {
  return /^(?:Unary|Binary)Expression$/.test(userOf(node)?.type ?? '');
}

/** `this` is `exports` at the top of a file, and in a function that is called as `exports.f()`. */
function mayExportThroughThis(node: Node): boolean {
  if (node.type !== 'ThisExpression') return false;
  const owner = thisOwnerOf(node);
  // TypeScript's helpers start with `this && this.__name`.
  const member = memberOn(node);
  if (member ? !writerOf(member) : userOf(node)?.type === 'LogicalExpression') return false;
  if (owner.type === 'Program') return true;
  const user = userOf(owner);
  return user?.type === 'AssignmentExpression' && /^(?:module\.)?exports\./.test(dottedName(user.left) ?? '');
}

/** The global, or one that `createRequire` made. */
function isRequire(callee: Node): boolean {
  if (callee.type !== 'Identifier' || !isName(callee, 'require')) return false;
  const binding = bindingOf(callee);
  const declarator = binding && parentOf(binding.identifier);
  if (declarator?.type !== 'VariableDeclarator') return !binding;
  const made = declarator.init ? unwrapped(declarator.init) : undefined;
  return isCall(made) && /(?:^|\.)createRequire$/.test(dottedName(made.callee) ?? '');
}

function wordOf(name: Node): string {
  return name.type === 'Identifier' ? name.name : stringOf(name)!;
}

function addDeclared(statement: Node, found: Exports): void {
  const add = (name: string, entry: Export): void => {
    // A value and a type may share a name.
    if (!entry.isType || !found.names.has(name)) found.names.set(name, entry);
  };
  const addLocal = (name: string, node: Node, value: Node, isType: boolean): void => {
    const word = value.type === 'Identifier' ? value.name : undefined;
    const onlyType = word !== undefined && !lookUp(word, statement) && !!lookUp(word, statement, 'types');
    add(name, { node, value, isType: isType || onlyType });
  };
  found.isModule ||= /^(?:Import|Export\w+)Declaration$/.test(statement.type);
  if (statement.type === 'TSExportAssignment') found.wholes.push(statement.expression);
  if (statement.type === 'ExportAllDeclaration')
    found.stars.push({ specifier: statement.source.value, isType: statement.exportKind === 'type' });
  if (statement.type === 'ExportDefaultDeclaration') {
    const { declaration } = statement;
    addLocal('default', statement, declaration, (declaration.type as string) === 'TSInterfaceDeclaration');
  }
  if (statement.type !== 'ExportNamedDeclaration') return;
  for (const name of namesDeclaredBy(statement.declaration)) addLocal(wordOf(name), name, name, false);
  for (const one of statement.specifiers) {
    const isType = statement.exportKind === 'type' || ('exportKind' in one && one.exportKind === 'type');
    const local = one.type === 'ExportSpecifier' ? one.local : undefined;
    if (statement.source) {
      const from = { specifier: statement.source.value, name: local ? wordOf(local) : '*' };
      add(wordOf(one.exported), { node: one, from, isType });
    } else if (local) addLocal(wordOf(one.exported), one, local, isType);
  }
}

function namesDeclaredBy(declaration: Node | null | undefined): Node[] {
  if (declaration?.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id }) => namesBoundBy(id));
  return declaration && 'id' in declaration && declaration.id?.type === 'Identifier' ? [declaration.id] : [];
}

/** For one use of `exports` or `module.exports`. */
function addAssigned(object: Node, found: Exports): void {
  const member = memberOn(object);
  const writer = writerOf(member ?? object);
  if (!writer) {
    const user = userOf(object);
    const isChained =
      user?.type === 'AssignmentExpression' &&
      dottedName(user.left) === 'exports' &&
      userOf(user)?.type === 'ExpressionStatement';
    if (!member && !isChained && user?.type !== 'UnaryExpression') found.isComplete = false;
    return;
  }
  const value = writer.type === 'AssignmentExpression' ? writer.right : undefined;
  const key = member && keyOf(member);
  if (key !== undefined) found.names.set(key, { node: member!, value, isType: false });
  else if (!member && value && isMember(object)) found.wholes.push(value);
  if ((member && key === undefined) || runnerOf(object).type !== 'Program') found.isComplete = false;
}
