/** With no semicolon before it, a line that starts with `(`, `[` or a backtick goes on from the line above. */
import type { Node } from '@babel/types';
import { closest, endOf, isStatement, parentOf, rangeOf, startOf } from '../../syntax/nodes';
import { Lines } from '../../text/lines';
import type { Details } from '../../trace/details';
import type { Fault } from './fault';
import { fixesAt } from './node-fixes';

const OPENER = /^(?:[ \t]*\/\/.*)?[ \t]*\r?\n(?:\s|\/\/.*\n)*(?=[([`])/;
const LONGEST_GAP = 2000;

export function continuedLine({ place, node }: Fault): Details | undefined {
  const { text } = place.tree.file;
  // Either the line above is what could not be called or indexed, or the index gave nothing.
  for (const above of [node, 'object' in node ? node.object : undefined]) {
    const gap = above && OPENER.exec(text.slice(endOf(above), endOf(above) + LONGEST_GAP))?.[0];
    if (!above || !gap || !isContinued(above)) continue;
    const lines = new Lines(text, true);
    const opener = endOf(above) + gap.length;
    const indentAt = (offset: number): number =>
      text.slice(lines.at(lines.lineOf(offset))!.start, offset + 1).search(/\S/);
    // A line that is indented goes on from the one above on purpose.
    if (indentAt(opener) > indentAt(startOf(closest(above, isStatement)!))) continue;
    const label = { start: opener, end: opener + 1, text: 'continues the line above', primary: true };
    const end = {
      start: rangeOf(above).end - 1,
      end: rangeOf(above).end,
      text: 'no semicolon follows',
      primary: false,
    };
    return {
      snippets: [{ path: place.frame.path, labels: [label, end] }],
      hints: [
        `line ${lines.lineOf(opener)} continues the line above. Add a semicolon at the end of line ${lines.lineOf(end.start)}.`,
      ],
      fixes: fixesAt(above, 'Add a semicolon', { start: endOf(above), text: ';' }),
    };
  }
  return undefined;
}

function isContinued(node: Node): boolean {
  const parent = parentOf(node)!;
  return startOf(parent) === startOf(node) && /^(?:Call|Member|TaggedTemplate)Expression$/.test(parent.type);
}
