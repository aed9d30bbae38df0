/** The place in the code where the engine itself raised an error, and labels on it. */
import type { Node } from '@babel/types';
import { isSamePlace } from '../../rules/culprit';
import { rangeOf } from '../../syntax/nodes';
import type { Details } from '../../trace/details';
import type { CodePlace } from '../trail/stack';
import type { Walk } from '../trail/walk';

/** Undefined unless the frame that failed is the culprit. With `depth` 1, that frame called a built-in that failed. */
export function failingPlace({ parsed, surroundings, stack }: Walk, depth = 0): CodePlace | undefined {
  const frame = parsed.trace[depth];
  // In a log the culprit is the line that Node quoted above the stack, which is another object.
  return frame && isSamePlace(frame, surroundings.culprit) ? stack.placeOf(depth) : undefined;
}

/** The first label is the primary one. */
export function labelled({ frame }: CodePlace, ...marks: [Node, string][]): Details {
  const labels = marks.map(([node, text], index) => ({
    ...rangeOf(withoutBang(node)),
    text,
    primary: index === 0,
  }));
  return { snippets: [{ path: frame.path, labels }] };
}

/** TypeScript's `a.b!` claims the opposite of what a label says. */
function withoutBang(node: Node): Node {
  return /^TS(?:NonNull|Instantiation)Expression$/.test(node.type) && 'expression' in node
    ? withoutBang(node.expression as Node)
    : node;
}

/** The one of a list, if it has only one. */
export function sole<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}
