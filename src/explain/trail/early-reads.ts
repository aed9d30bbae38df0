/** A value that is read before the line that sets it has run did not come from that line. */
import type { Node } from '@babel/types';
import { classOf, isField, runnerOf } from '../../syntax/functions';
import { startOf } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import type { Run } from './run';

/** Whether the stack shows that the code around a write, or an earlier field of its class, has not got to it. */
export function isStillAhead(write: Node, { walk }: Run): boolean {
  const { path } = treeAround(write).file;
  const unitOf = (node: Node): Node | undefined => {
    const runner = isField(node) ? node : runnerOf(node);
    return isField(runner) ? classOf(runner) : runner;
  };
  return walk.parsed.trace.some((frame, index) => {
    const place = frame.path === path ? walk.stack.placeOf(index) : undefined;
    return place !== undefined && place.offset < startOf(write) && unitOf(place.node) === unitOf(write);
  });
}
