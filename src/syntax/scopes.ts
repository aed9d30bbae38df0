/** Which declaration a name stands for. */
import type { Identifier, JSXIdentifier, Node } from '@babel/types';
import { isClass, isFunction } from './functions';
import { ancestorsOf, closest, isInside, isMember, parentOf } from './nodes';
import { namesBoundBy, writerOf } from './patterns';
import { remembered, treeAround, type Tree } from './tree';

export type Name = Identifier | JSXIdentifier;

export interface Binding {
  readonly name: string;
  /** A `type` has no value when the code runs: an interface, an alias, `import type`, or what `declare` declares. */
  readonly kind:
    'var' | 'let' | 'const' | 'function' | 'class' | 'parameter' | 'catch' | 'import' | 'enum' | 'type';
  /** The name in its declaration. */
  readonly identifier: Identifier;
  /** The same in each further declaration, as a `var` or a function may have. */
  readonly redeclared: Identifier[];
  /** The block, function, loop or program that it is visible in. */
  readonly scope: Node;
}

interface Scopes {
  values: Map<Node, Map<string, Binding>>;
  types: Map<Node, Map<string, Binding>>;
}

const BLOCKS =
  /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(?:In|Of)?Statement)$/;

/** The declaration of a name that is read, written or declared. Undefined for a global or an unknown name. */
export function bindingOf(name: Name): Binding | undefined {
  return lookUp(name.name, name);
}

/** What a name would stand for at a node. */
export function lookUp(name: string, at: Node, among: keyof Scopes = 'values'): Binding | undefined {
  const scopes = scopesOf(treeAround(at))[among];
  for (const scope of scopesAround(at)) {
    const binding = scopes.get(scope)?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** The values that code at a node can name, the innermost first. */
export function bindingsVisibleAt(at: Node): Binding[] {
  const { values } = scopesOf(treeAround(at));
  const visible = new Map<string, Binding>();
  for (const scope of scopesAround(at))
    for (const [name, binding] of values.get(scope) ?? []) if (!visible.has(name)) visible.set(name, binding);
  return [...visible.values()];
}

/** The values that a file declares, in any scope. */
export function bindingsIn(tree: Tree): Binding[] {
  return [...new Set([...scopesOf(tree).values.values()].flatMap((scope) => [...scope.values()]))];
}

/** Each read of a variable and each write to it, in the order of the source. Its declarations are neither. */
export const referencesTo = remembered((binding: Binding): Name[] =>
  namesIn(treeAround(binding.identifier), binding.name).filter(
    (name) => isReference(name) && bindingOf(name) === binding,
  ),
);

export function writesTo(binding: Binding): Name[] {
  return referencesTo(binding).filter((name) => writerOf(name));
}

/** Each place where a word stands in the code, as a variable, a key or anything else. */
export function namesIn(tree: Tree, word: string): readonly Name[] {
  return indexOf(tree).get(word) ?? [];
}

/** Whether a node reads or writes a variable, and is no key, label or declaration. */
export function isReference(node: Node): node is Name {
  const parent = parentOf(node);
  if (!parent) return false;
  if (node.type === 'JSXIdentifier') {
    if (parent.type === 'JSXMemberExpression')
      return parent.object === node && !closest(node, ({ type }) => type === 'JSXClosingElement');
    return parent.type === 'JSXOpeningElement' && !/^[a-z]|-/.test(node.name);
  }
  if (node.type !== 'Identifier') return false;
  if (node.name === 'this') return false;
  if (isMember(parent)) return parent.object === node || parent.computed;
  if ('key' in parent && parent.key === node) return 'computed' in parent && parent.computed === true;
  if (parent.type === 'ExportSpecifier') {
    const declaration = parentOf(parent) as Node & { source?: Node; exportKind?: string };
    return parent.local === node && !declaration.source && declaration.exportKind !== 'type';
  }
  if (parent.type === 'TSEnumMember' || parent.type === 'TSModuleDeclaration') return parent.id !== node;
  if (parent.type === 'TSNamespaceExportDeclaration') return false;
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  if (/^(?:(?:Labeled|Break|Continue)Statement|MetaProperty|PrivateName|.*Specifier)$/.test(parent.type))
    return false;
  return !declaredNamesOf(treeAround(node)).has(node);
}

const indexOf = remembered(({ nodes }: Tree) => {
  const index = new Map<string, Name[]>();
  for (const node of nodes) {
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') continue;
    const known = index.get(node.name);
    if (known) known.push(node);
    else index.set(node.name, [node]);
  }
  return index;
});

const declaredNamesOf = remembered((tree: Tree) => {
  const { values, types } = scopesOf(tree);
  const bindings = [...values.values(), ...types.values()].flatMap((scope) => [...scope.values()]);
  return new Set<Node>(bindings.flatMap(({ identifier, redeclared }) => [identifier, ...redeclared]));
});

/** The nodes whose declarations may be visible at a node, the innermost first. */
function* scopesAround(at: Node): Generator<Node> {
  let child: Node | undefined;
  let isInDecorator = false;
  for (const node of ancestorsOf(at)) {
    // A method's key and the subject of a `switch` are evaluated outside it, and so is a declared function's name.
    const isOutside =
      child !== undefined &&
      (('key' in node && node.key === child) ||
        isInDecorator ||
        (node.type === 'SwitchStatement' && node.discriminant === child) ||
        (node.type === 'FunctionDeclaration' && node.id === child));
    if (!isOutside) yield node;
    // A parameter's decorator is outside its method too.
    isInDecorator =
      node.type === 'Decorator' ||
      (isInDecorator && !isFunction(node) && !isClass(node) && node.type !== 'ClassBody');
    child = node;
  }
}

const scopesOf = remembered((tree: Tree): Scopes => {
  const scopes: Scopes = { values: new Map(), types: new Map() };
  const declare = (identifier: Identifier, kind: Binding['kind'], scope: Node): void => {
    const all = kind === 'type' ? scopes.types : scopes.values;
    if (!all.has(scope)) all.set(scope, new Map());
    const { name } = identifier;
    // A `var` with the name of a parameter is that parameter.
    const outer = kind === 'var' ? all.get(parentOf(scope) ?? scope)?.get(name) : undefined;
    const known = outer?.kind === 'parameter' ? outer : all.get(scope)!.get(name);
    // A parameter hides the name of its function expression.
    if (known && !(kind === 'parameter' && known.kind === 'function')) known.redeclared.push(identifier);
    else
      all
        .get(scope)!
        .set(name, { name, kind, identifier, redeclared: known ? [known.identifier] : [], scope });
  };
  for (const node of tree.nodes) declareNamesOf(node, declare);
  if (maySkipStrictMode(tree)) for (const node of tree.nodes) hoistOutOfBlock(node, scopes);
  return scopes;
});

function declareNamesOf(
  node: Node,
  declare: (name: Identifier, kind: Binding['kind'], scope: Node) => void,
): void {
  const block = (): Node => closest(parentOf(node)!, ({ type }) => BLOCKS.test(type))!;
  const unlessAmbient = (kind: Binding['kind']): Binding['kind'] =>
    'declare' in node && node.declare ? 'type' : kind;
  if (isFunction(node)) {
    if ('id' in node && node.id)
      declare(node.id, 'function', node.type === 'FunctionExpression' ? node : block());
    for (const name of node.params.flatMap(namesBoundBy))
      if (name.name !== 'this') declare(name, 'parameter', node);
  } else if (isClass(node)) {
    if (node.id) declare(node.id, unlessAmbient('class'), node.type === 'ClassExpression' ? node : block());
  }
  switch (node.type) {
    case 'VariableDeclaration': {
      const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const';
      const scope = kind === 'var' ? closest(node, isScopeOfVars)! : block();
      for (const { id } of node.declarations)
        for (const name of namesBoundBy(id)) declare(name, unlessAmbient(kind), scope);
      break;
    }
    case 'CatchClause':
      for (const name of namesBoundBy(node.param)) declare(name, 'catch', node);
      break;
    case 'ImportDeclaration':
      for (const specifier of node.specifiers) {
        const isType =
          node.importKind === 'type' || ('importKind' in specifier && specifier.importKind === 'type');
        declare(specifier.local, isType ? 'type' : 'import', block());
      }
      break;
    case 'TSImportEqualsDeclaration':
      declare(node.id, node.importKind === 'type' ? 'type' : 'import', block());
      break;
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      if (node.id.type === 'Identifier') {
        // The `B` of `namespace A.B` is visible only inside `A`.
        const outer = parentOf(node)!;
        declare(node.id, unlessAmbient('enum'), outer.type === 'TSModuleDeclaration' ? outer : block());
      }
      break;
    case 'TSEnumMember':
      if (node.id.type === 'Identifier') declare(node.id, 'enum', parentOf(node)!);
      break;
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
      if (node.id) declare(node.id, 'type', block());
  }
}

function maySkipStrictMode({ file, program }: Tree): boolean {
  return /\.c?js$/i.test(file.path) && !program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
}

/** Outside strict mode, `{ function f() {} }` declares `f` for the whole function around it too. */
function hoistOutOfBlock(node: Node, { values }: Scopes): void {
  if (node.type !== 'FunctionDeclaration' || !node.id || node.async || node.generator) return;
  const { name } = node.id;
  const scope = closest(parentOf(node)!, isScopeOfVars)!;
  const [own, ...outer] = [...ancestorsOf(node)].flatMap((around) =>
    around === node ? [] : (values.get(around)?.get(name) ?? []),
  );
  if (!own || own.scope === scope || closest(parentOf(node)!, isStrict)) return;
  if (outer.some((other) => isInside(other.scope, parentOf(scope) ?? scope))) return;
  if (!values.has(scope)) values.set(scope, new Map());
  const hoisted = { ...own, scope };
  values.get(own.scope)!.set(name, hoisted);
  values.get(scope)!.set(name, hoisted);
}

function isStrict(node: Node): boolean {
  return (
    isClass(node) ||
    ('directives' in node && node.directives.some(({ value }) => value.value === 'use strict'))
  );
}

function isScopeOfVars(node: Node): boolean {
  if (node.type === 'BlockStatement') return isFunction(parentOf(node));
  return node.type === 'Program' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock';
}
