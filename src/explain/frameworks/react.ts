/** React's commonest failures when it renders on a server. */
import type { Node } from '@babel/types';
import { closest, dottedName, isCall, keyOf, parentOf, rangeOf } from '../../syntax/nodes';
import { treeAround, type Tree } from '../../syntax/tree';
import { sole } from '../code/failing-place';
import { lineWords } from '../code/line-words';
import { importFixes, importLine } from '../code/module-style';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import { walkOf } from '../trail/walk';
import { appFiles } from './app-files';

export const browserGlobal: Explainer = {
  name: 'browser-global',
  explain({ message, trace }) {
    if (trace[0]?.origin !== 'app' || !trace.some(({ path }) => /react-dom-server/.test(path ?? '')))
      return undefined;
    const [name] = message.split(' ');
    return {
      hints: [
        `React is rendering on the server, which has no ${name}. Use it inside useEffect, or test "typeof ${name} !== 'undefined'" first.`,
      ],
    };
  },
};

export const reactInScope: Explainer = {
  name: 'react-in-scope',
  explain(parsed, surroundings) {
    const place = parsed.message === 'React is not defined' && walkOf(parsed, surroundings).stack.placeOf(0);
    if (!place) return undefined;
    const line = importLine('React', 'react', place);
    const isJsx =
      closest(place.node, ({ type }) => /^JSX(?:Element|Fragment)$/.test(type)) &&
      !/^React\b/.test(place.tree.file.text.slice(place.offset));
    return {
      hints: [
        isJsx
          ? `this JSX is compiled to React.createElement. Add ${line} or switch to the automatic runtime ("jsx": "react-jsx" in tsconfig.json).`
          : `add ${line}`,
      ],
      fixes: importFixes('React', 'react', place),
    };
  },
};

/** The stack has no frame of the app's, so the child is known by the keys that the message lists. */
export const objectChild: Explainer = {
  name: 'object-child',
  explain(parsed, surroundings) {
    if (parsed.message.includes('(found: [object Date])'))
      return { hints: ['turn the date into text first, as with toLocaleDateString().'] };
    const keys = /\(found: object with keys \{([\w$, ]+)\}\)/.exec(parsed.message)?.[1];
    if (!keys) return undefined;
    const walk = walkOf(parsed, surroundings);
    const hasKeys = (node: Node): boolean =>
      node.type === 'ObjectExpression' && node.properties.map(keyOf).join(', ') === keys;
    const trees = appFiles(walk, (text) => /createElement|<\/|\/>/.test(text));
    // React calls the components, so only its name links a prop to the object that was passed.
    const labelsOfObjects = trees.flatMap(({ nodes }) => nodes.filter(hasKeys).map(storedAs));
    const isTheObject = (child: Node, { program }: Tree): boolean =>
      originsOf(child, walk.runOfProgram(program).at(child)).some(({ value }) =>
        value.kind === 'unknown'
          ? labelsOfObjects.includes(dottedName(child)!.split('.').at(-1))
          : value.kind === 'object' && hasKeys(value.node),
      );
    const child = sole(
      trees.flatMap((tree) => tree.nodes.flatMap(childrenGivenBy).filter((one) => isTheObject(one, tree))),
    );
    const names = keys.split(', ');
    const field = names.find((key) => /^(?:name|title|label|text|message)$/.test(key)) ?? names[0];
    if (!child)
      return {
        hints: [
          `find where that object is a child of an element, and render one of its fields, such as "${field}".`,
        ],
      };
    const labels = [{ ...rangeOf(child), text: 'can be an object with those keys' }];
    return {
      snippets: [{ path: treeAround(child).file.path, labels }],
      hints: [`render one of its fields ${lineWords(child)}, such as "${dottedName(child)}.${field}".`],
    };
  },
};

/** Only those that the DOM's own elements are given, since a component may take an object. */
function childrenGivenBy(node: Node): Node[] {
  let children: Node[] = [];
  const element = parentOf(node);
  if (node.type === 'JSXExpressionContainer' && element?.type === 'JSXElement') {
    const { name } = element.openingElement;
    if (name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name)) children = [node.expression];
  } else if (
    isCall(node) &&
    /(?:^|\.)createElement$|^h$/.test(dottedName(node.callee) ?? '') &&
    node.arguments[0]?.type === 'StringLiteral'
  )
    children = node.arguments.slice(2);
  return children.filter((child) => dottedName(child) !== undefined);
}

/** The variable, key or attribute that a literal is given to. */
function storedAs(literal: Node): string | undefined {
  const user = parentOf(literal)!;
  if (user.type === 'VariableDeclarator') return dottedName(user.id);
  const attribute = parentOf(user);
  return attribute?.type === 'JSXAttribute' && attribute.name.type === 'JSXIdentifier'
    ? attribute.name.name
    : keyOf(user);
}
