import type { Node } from 'postcss-value-parser';
import { valueParser } from '../dependencies';
import { LIMITS } from '../limits';
import type { MediaList, MediaTest, Token } from './model';
import { Mistake } from './theme-error';
import { keyword, length, only, wordOf } from './values';

export function parseValue(text: string): Token[] {
  return tokensOf(valueParser()(text).nodes, 0);
}

export function parseMedia(text: string): MediaList {
  const queries: MediaList = [{ not: false, tests: [] }];
  const tokens = parseValue(text.replace(/\b(and|not)\(/gi, '$1 ('));
  if (tokens.length === 0) throw new Mistake('@media needs a query, such as (min-width: 100).');
  for (const token of tokens) {
    const query = queries.at(-1)!;
    if (token.type === 'function' && token.value === '') query.tests.push(mediaTest(token.args));
    else if (token.value === ',' || wordOf(token) === 'or') queries.push({ not: false, tests: [] });
    else if (keyword(token, ['and', 'not', 'only', 'all', 'screen']) === 'not') query.not = true;
  }
  return queries;
}

function mediaTest([name = { type: 'word', value: '' }, colon, ...value]: Token[]): MediaTest {
  const feature = keyword(name, [
    'min-width',
    'max-width',
    'color',
    'monochrome',
    'grid',
    'prefers-color-scheme',
  ]);
  if (feature === 'color' || feature === 'monochrome' || feature === 'grid') {
    if (colon) throw new Mistake(`(${feature}) takes no value.`);
    return { feature };
  }
  if (colon?.value !== ':' || value.length === 0)
    throw new Mistake(`(${feature}) needs a colon and a value.`);
  if (feature === 'prefers-color-scheme') return { feature: keyword(only(value), ['light', 'dark']) };
  return { feature, value: length(only(value)) };
}

function tokensOf(nodes: Node[], depth: number): Token[] {
  if (depth > LIMITS.themeDepth)
    throw new Mistake(`Brackets nest deeper than the limit of ${LIMITS.themeDepth}.`);
  return nodes.flatMap((node): Token | [] => {
    if ('unclosed' in node && node.unclosed)
      throw new Mistake(`A ${node.type === 'function' ? 'bracket' : node.type} is not closed.`);
    if (node.type === 'space' || node.type === 'comment') return [];
    if (node.type === 'function')
      return { type: 'function', value: node.value.toLowerCase(), args: tokensOf(node.nodes, depth + 1) };
    if (node.type === 'string') return { type: 'string', value: unescape(node.value) };
    return { type: node.type === 'div' ? 'separator' : 'word', value: node.value };
  });
}

/** CSS's escapes in a string: `\2022 `, `\A` for a new line, `\"`. */
function unescape(text: string): string {
  return text.replace(
    /\\(?:([\da-f]{1,6})\s?|\n|(.))/gis,
    (_, hex: string | undefined, character: string | undefined) => {
      if (hex === undefined) return character ?? '';
      const code = parseInt(hex, 16);
      return code === 0 || code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
    },
  );
}
