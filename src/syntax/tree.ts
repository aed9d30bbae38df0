/** A file's syntax tree, parsed once. Offsets count UTF-16 units from 0. */
import type { Node, Program } from '@babel/types';
import { BoundedCache } from '../resources/bounded-cache';
import { LIMITS } from '../resources/limits';
import { ancestorsOf, childrenOf, endOf, holds, setParent, startOf } from './nodes';
import { parseProgram, type SourceText } from './parse';

export interface Tree {
  readonly file: SourceText;
  readonly program: Program;
  /** Each node of the code that runs, parents first and in the order of the source. Types are left out. */
  readonly nodes: readonly Node[];
}

const kept = new BoundedCache<string, { text: string; tree: Tree | undefined }>(LIMITS.treesKept);
const trees = new WeakMap<Node, Tree>();

/** Undefined where the file is too large or does not parse. */
export function treeOf(file: SourceText): Tree | undefined {
  const { path, text } = file;
  if (text.length > LIMITS.parsedFile) return undefined;
  const known = kept.get(path);
  if (known?.text === text) return known.tree;
  return kept.set(path, { text, tree: parseTree(file) }, text.length + path.length).tree;
}

/** As `treeOf`, for text that is not worth keeping, such as one function of a bundle. */
export function parseTree(file: SourceText): Tree | undefined {
  const program = parseProgram(file);
  if (!program) return undefined;
  const nodes: Node[] = [];
  // No recursion, since the tree of `a + b + c + …` is as deep as it is long.
  for (const waiting: Node[] = [program]; waiting.length > 0;) {
    const node = waiting.pop()!;
    nodes.push(node);
    // Lines and columns are half of a tree's memory, and offsets give them.
    node.loc = null;
    for (const child of childrenOf(node).reverse()) {
      setParent(child, node);
      waiting.push(child);
    }
  }
  const tree = { file, program, nodes };
  trees.set(program, tree);
  return tree;
}

export function treeAround(node: Node): Tree {
  let root = node;
  for (root of ancestorsOf(node));
  return trees.get(root)!;
}

export function textOf(node: Node): string {
  return treeAround(node).file.text.slice(startOf(node), endOf(node));
}

/** The innermost node that holds the character at an offset. */
export function nodeAt({ program }: Tree, offset: number): Node {
  let node: Node = program;
  for (
    let child: Node | undefined = node;
    child;
    child = childrenOf(node).findLast((one) => holds(one, offset))
  )
    node = child;
  return node;
}

/** A node and all below it, in the order of the source. `enters` may keep the walk out of a node's children. */
export function nodesIn(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const nodes: Node[] = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop()!;
    nodes.push(node);
    if (node === root || enters(node)) for (const child of childrenOf(node).reverse()) waiting.push(child);
  }
  return nodes;
}

/** Makes a question about a tree or a node that is answered once. */
export function remembered<Key extends object, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new WeakMap<Key, Answer>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, ask(key));
    return answers.get(key) as Answer;
  };
}
