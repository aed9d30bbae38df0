/** `new RegExp(query)`, where the text holds a character that has a meaning in a pattern. */
import { closest, isCall, isName, stringOf } from '../../syntax/nodes';
import { offsetAt } from '../../syntax/tokens';
import { nodeAt, treeOf } from '../../syntax/tree';
import type { Explainer } from '../explainer';

const BY_HAND = String.raw`text.replace(/[.*+?^$|(){}[\]\\]/g, '\\$&')`;

export const builtPattern: Explainer = {
  name: 'built-pattern',
  explain({ trace }, { culprit, sourceOf, foreign }) {
    if (!culprit?.line || culprit.origin !== 'app' || culprit !== trace[1]) return undefined;
    const file = sourceOf(culprit);
    const offset = file && offsetAt(file.text, culprit.line, culprit.col ?? 1);
    const tree = file && treeOf(file);
    const call = tree && offset !== undefined ? closest(nodeAt(tree, offset), isCall) : undefined;
    const pattern = call && isName(call.callee, 'RegExp') ? call.arguments[0] : undefined;
    if (!pattern || stringOf(pattern) !== undefined) return undefined;
    const escape = !foreign && 'escape' in RegExp ? 'RegExp.escape(text)' : BY_HAND;
    return {
      hints: [`the pattern is built from text. To match that text as it is, escape it first: ${escape}.`],
    };
  },
};
