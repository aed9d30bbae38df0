/** With no map, a minifier's names would only mislead. This needs no tree, so it holds for a script of any size. */
import { codeBetween, indexAt } from '../syntax/tokens';
import type { Range } from '../text/range';
import type { Script } from './script';

/** How far to each side of a place a function is read, in characters, and judged, in tokens. */
const REACH = 128 * 1024;
const NEAR = 300;
const TOKENS_A_SPACE = 40;
/** In characters. A shorter script was typed, as after `node -e`. */
const SHORTEST_BUNDLE = 120;
const KEYWORD_OR_LONG = /^[a-z]{4,}$|^(?:new|let|var|for|try)$/;

/** The sign is a long run of short names with no space to spare. `range` is that of the paused function. */
export function looksMinified(script: Script, offset: number, range: Range): boolean {
  if (script.isMapped || script.isIndentedAt(offset)) return false;
  if (script.file.text.length < SHORTEST_BUNDLE) return false;
  const from = Math.max(range.start, offset - REACH);
  const code = codeBetween(script.file, from, Math.min(range.end, offset + REACH), false);
  const at = indexAt(code, offset);
  const run = code.slice(Math.max(0, at - NEAR), at + NEAR);
  const spaced = run.filter((token, index) => {
    const before = run[index - 1];
    return before && token.start > before.end && (token.kind !== 'word' || before.kind !== 'word');
  });
  const names = run.filter(
    ({ kind, text }, index) =>
      kind === 'word' && !/^\??\.$/.test(run[index - 1]?.text ?? '') && !KEYWORD_OR_LONG.test(text),
  );
  return (
    spaced.length * TOKENS_A_SPACE < run.length &&
    names.filter(({ text }) => text.length <= 2).length * 2 > names.length
  );
}
