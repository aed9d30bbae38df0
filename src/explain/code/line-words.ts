import type { Node } from '@babel/types';
import { startOf } from '../../syntax/nodes';
import { treeAround, type Tree } from '../../syntax/tree';
import { Lines } from '../../text/lines';
import { basename } from '../modules/paths';

/** `on line 3`, with the file's name unless it is the one that the reader is looking at. */
export function lineWords(node: Node, shown?: Tree): string {
  const home = treeAround(node);
  const line = new Lines(home.file.text, true).lineOf(startOf(node));
  return home === shown ? `on line ${line}` : `on line ${line} of ${basename(home.file.path)}`;
}
