import type { Node } from 'postcss-value-parser';
import { valueParser } from '../resources/dependencies';
import { LIMITS } from '../resources/limits';
import type { Token } from './model';
import { Mistake } from './theme-error';

export function parseValue(text: string): Token[] {
  return tokensOf(valueParser()(text).nodes, 0);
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
