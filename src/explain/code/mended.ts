import type { Node } from '@babel/types';
import { treeAround } from '../../syntax/tree';
import type { Details } from '../../trace/details';
import { fixIn } from '../fix';

/** The details of one fix, in the file that a node stands in. */
export function mended(
  title: string,
  node: Node,
  ...edits: [start: number, end: number, text: string][]
): Details {
  const changes = edits.map(([start, end, text]) => ({ start, end, text }));
  return { fixes: [fixIn(treeAround(node).file, title, ...changes)] };
}
