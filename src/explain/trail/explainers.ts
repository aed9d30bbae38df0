import { isBadValue } from '../code/explainers';
import { type LazyExplainer, type ErrorFacts } from '../error-facts';
import { answeredOnce } from './answers';
import { trail } from './trail';
import { splitLines } from '../../text/lines';

/** Under the debug preload, which has paid for the parser: whether the error is made just after a test for a missing value. */
function followsCheck({ surroundings }: ErrorFacts): boolean {
  const { culprit } = surroundings;
  const text = culprit?.values && surroundings.sourceOf(culprit)?.text;
  const lines = text ? splitLines(text, true, culprit.line).slice(-2) : [];
  return lines.some((line) => /\bif ?\(.*(?:![\w(]|== ?(?:null|undefined))/.test(line));
}

export const TRAIL_EXPLAINERS: readonly LazyExplainer[] = [
  [(e) => isBadValue(e) || followsCheck(e), () => answeredOnce(trail)],
];
