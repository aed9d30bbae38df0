import type { MediaCondition, MediaList, MediaTest, Token } from './model';
import { parseValue } from './parse-value';
import { Mistake } from './theme-error';
import { keyword, length, only, wordOf } from './values';

const WORDS = ['and', 'or', 'not', 'only', 'all', 'screen'] as const;

/** A word of a query, or what a pair of brackets holds. */
type Part = (typeof WORDS)[number] | MediaCondition;

/** Every medium that we draw on is a screen. */
const ALWAYS: MediaCondition = { operator: 'and', operands: [] };

/** An unknown word is a mistake. Known words in an order that CSS has no meaning for never match, as in a browser. */
export function parseMedia(text: string): MediaList {
  const tokens = parseValue(text.replace(/\b(and|not)\(/gi, '$1 ('));
  if (tokens.length === 0) throw new Mistake('@media needs a query, such as (min-width: 100).');
  const queries: Part[][] = [[]];
  for (const token of tokens) {
    if (token.value === ',') queries.push([]);
    else queries.at(-1)!.push(partOf(token));
  }
  return queries.flatMap((parts) => queryOf(parts) ?? []);
}

function partOf(token: Token): Part {
  if (token.type !== 'function' || token.value !== '') return keyword(token, WORDS);
  const [first] = token.args;
  if (first?.type !== 'function' && wordOf(first) !== 'not') return mediaTest(token.args);
  const condition = conditionOf(token.args.map(partOf), ['and', 'or']);
  if (condition) return condition;
  throw new Mistake('Each "not", and each mix of "and" with "or", needs brackets: (color) and (not (grid)).');
}

/** A condition, or `[not | only] screen [and condition]`. */
function queryOf(parts: Part[]): MediaCondition | undefined {
  const [type, joint, ...rest] = parts[0] === 'not' || parts[0] === 'only' ? parts.slice(1) : parts;
  if (type !== 'all' && type !== 'screen') return conditionOf(parts, ['and', 'or']);
  if (joint !== undefined && joint !== 'and') return undefined;
  const condition = joint ? conditionOf(rest, ['and']) : ALWAYS;
  return condition && parts[0] === 'not' ? { operator: 'not', operands: [condition] } : condition;
}

/** `not (a)`, or brackets that are all joined by the same one of `joints`. */
function conditionOf(parts: Part[], joints: ('and' | 'or')[]): MediaCondition | undefined {
  const operands = parts.filter((part) => typeof part !== 'string');
  if (parts[0] === 'not')
    return parts.length === 2 && operands.length === 1 ? { operator: 'not', operands } : undefined;
  const operator = joints.find((joint) =>
    parts.every((part, index) => (index % 2 === 1 ? part === joint : typeof part !== 'string')),
  );
  return operator && parts.length % 2 === 1 ? { operator, operands } : undefined;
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
