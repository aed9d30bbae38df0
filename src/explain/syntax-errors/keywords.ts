/** `retrun x`, `fucntion f() {}`, and the keywords of other languages. */
import { meantName } from '../../text/slips';
import { label, replacement, type BrokenFile, type Cause } from './broken-file';

const KEYWORDS = (
  'async await break case catch class const continue default delete else export extends finally for from function ' +
  'if import in instanceof let new of return static switch throw try typeof var while yield'
).split(' ');
const OF_TYPESCRIPT = 'interface type implements private public protected readonly'.split(' ');
const OF_OTHER_LANGUAGES = new Map([
  ['def', 'function'],
  ['fn', 'function'],
  ['func', 'function'],
  ['elif', 'else if'],
  ['elseif', 'else if'],
  ['elsif', 'else if'],
  ['except', 'catch'],
  ['raise', 'throw'],
  ['and', '&&'],
  ['or', '||'],
]);

export function keywordCause(broken: BrokenFile): Cause | undefined {
  const { code, index, file } = broken;
  const keywords = /\.[cm]?tsx?$/i.test(file.path) ? [...KEYWORDS, ...OF_TYPESCRIPT] : KEYWORDS;
  const first = code.findLastIndex((token, at) => at < index && token.startsLine);
  for (const token of code.slice(Math.max(0, first), index + 1).reverse()) {
    const { kind, text } = token;
    if (kind !== 'word' || keywords.includes(text)) continue;
    const known = OF_OTHER_LANGUAGES.get(text);
    const near = known ? [known] : keywords.filter((keyword) => meantName(text, [keyword]));
    // In `f(now b)`, a `now` that stands elsewhere too is a variable, and no slip for `new`.
    if (near.length === 0 || code.some((other) => other !== token && other.text === text)) continue;
    const [meant, rival] = near.filter((keyword) => broken.isMendedBy([replacement(token, keyword)]));
    if (!meant || rival) continue;
    return {
      hint: `Did you mean "${meant}"?`,
      labels: [label(token, 'is not a keyword')],
      fix: { title: `Change "${text}" to "${meant}"`, changes: [replacement(token, meant)] },
    };
  }
  return undefined;
}
