/** How far a value runs, by the syntax that it stands in. */
import type { Range } from '../text/range';
import { bracketedAt, quotedAt, type IsShown, type ScannedValue } from './delimited';
import { GUTTER, type Pair } from './pairs';
import { readsAsDiagnosis, readsAsProse } from './prose';
import { groupRange } from './ranges';

/** Each of these finds the end of a bare value. A sign ends it only where the next pair starts, as a secret may hold any. */
const ENDS = {
  word: /\s/g,
  assignment: /\s|[&;,][\w.[\]%-]{1,64}=/g,
  query: /[\s&#]|["'`<>](?![\w!@$%^*])|["']>/g,
  encoded: /[\s&#"'`<>]|%26/g,
  connection: /[;\r\n]/g,
  member: /[\r\n]|, |,\\{0,7}["']|,[\w-]{1,64}:| ?[}\]](?![\w!@#$%^&*])/g,
  header: /[\r\n]|\\[rn]/g,
  line: /[\r\n]|[ \t]#|, [\w-]{1,64}: /g,
  env: /[\r\n]|[ \t]#|[ &;,][\w.[\]%-]{1,64}=| --?[a-z]/g,
};
/** Only what a person chooses may hold spaces. */
const MAY_BE_A_PHRASE = /pass|pwd|secret/i;
const OPENS_BRACKETS = /^(?:\[(?:$|[\s"'`\\[\]{]|\d+[,\]])|\{(?:$|[\s"'\\}]|\w+:))/;
const BLOCK_SCALAR = /^[|>][+\d-]{0,2}[ \t]*(?:#.*)?$/;
const BLOCK_LINE = new RegExp(String.raw`\r?\n(${GUTTER})?([ \t]*)(.*)`, 'y');
const MARGIN = new RegExp(`^(?:${GUTTER})?`);
const ELEMENT_TEXT = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|\s*([^<]*)/dy;

export function valueAt(text: string, pair: Pair, isShown: IsShown): ScannedValue {
  const { syntax, separator, start, after } = pair;
  if (syntax === 'element') return elementAt(text, start);
  const isYaml = separator === ':' && (syntax === 'line' || syntax === 'header');
  if (isYaml && (after === '' || BLOCK_SCALAR.test(after))) return blockAt(text, pair);
  if ((pair.spaced || separator === ':') && OPENS_BRACKETS.test(after))
    return bracketedAt(text, start, isShown);
  const quoted = quotedAt(text, start, syntax === 'env' || syntax === 'line');
  if (quoted) {
    const isMessage =
      separator === ':' &&
      quoted.secrets.every((range) => readsAsDiagnosis(text.slice(range.start, range.end)));
    return isMessage ? { secrets: [], end: quoted.end } : quoted;
  }
  const end = start + withoutPunctuation(text.slice(start, bareEnd(text, pair)), pair).length;
  return { secrets: end > start ? [{ start, end }] : [], end };
}

function bareEnd(text: string, pair: Pair): number {
  const { start, within, before } = pair;
  const braced = pair.syntax === 'connection' ? /^\{(?:[^}]|\}\})*\}(?=;|$)/.exec(pair.after) : null;
  if (braced) return start + braced[0].length;
  const end = endOf(pair);
  const pattern = within !== '' || before.includes('\\n') ? insideQuotes(end, within) : end;
  pattern.lastIndex = start;
  return pattern.exec(text)?.index ?? text.length;
}

function endOf({ syntax, key, before, after }: Pair): RegExp {
  switch (syntax) {
    case 'flag':
    case 'element':
      return ENDS.word;
    case 'sentence':
      return /^(?:Bearer|Basic) /.test(after) ? ENDS.header : ENDS.assignment;
    case 'connection':
      return /^[^;=]*;/.test(after) ||
        (before.endsWith(';') && !/^\S* .*=/.test(after) && !isFollowedByProse(after))
        ? ENDS.connection
        : ENDS.assignment;
    case 'env':
      return MAY_BE_A_PHRASE.test(key) && /^\S/.test(after) && !isFollowedByProse(after)
        ? ENDS.env
        : ENDS.assignment;
    case 'line':
      return !/[|│]/.test(before) && isFollowedByProse(after) ? ENDS.word : ENDS.line;
    default:
      return ENDS[syntax];
  }
}

function isFollowedByProse(after: string): boolean {
  return readsAsProse(after.replace(/^\S* ?/, ''));
}

/** One for each end and each quote, so there are few. */
const quotedEnds = new Map<string, RegExp>();

/** In a quoted string a value also ends with that string, or at a written line break. */
function insideQuotes({ source }: RegExp, quote: string): RegExp {
  const closing = quote && String.raw`|(?<!\\)${quote.replace('\\', '\\\\')}(?!\w)`;
  const both = String.raw`${source}|\\[rn]${closing}`;
  if (!quotedEnds.has(both)) quotedEnds.set(both, new RegExp(both, 'g'));
  return quotedEnds.get(both)!;
}

/** Leaves what belongs to the text around: a comma, a bracket that was opened earlier, a frame's line and column. */
function withoutPunctuation(value: string, { syntax, before }: Pair): string {
  let kept = value.trimEnd();
  if (syntax !== 'header' && /[,;]$/.test(kept)) kept = kept.slice(0, -1);
  for (const [opener, closer] of ['()', '[]', '{}', '<>']) {
    const isOpen = before.lastIndexOf(opener!) > before.lastIndexOf(closer!);
    if (isOpen && kept.endsWith(closer!) && !kept.includes(opener!)) kept = kept.slice(0, -1);
  }
  return syntax === 'query' ? kept.replace(/:\d{1,9}:\d{1,9}\)?$/, '') : kept;
}

function elementAt(text: string, start: number): ScannedValue {
  ELEMENT_TEXT.lastIndex = start;
  const { start: from, end: to } = groupRange(ELEMENT_TEXT.exec(text)!, 1, 2);
  const content = text.slice(from, to);
  // With no closing tag the text was cut short, and the next line is no part of it.
  const { length } = to < text.length ? content.trimEnd() : /^.*/.exec(content)![0];
  return { secrets: length > 0 ? [{ start: from, end: from + length }] : [], end: from + length };
}

/** YAML's lines that are indented further than their key. Each is masked alone, so a code frame keeps its gutter. */
function blockAt(text: string, { start, before, after }: Pair): ScannedValue {
  const margin = MARGIN.exec(before)![0];
  const depth = before.length - margin.length;
  const secrets: Range[] = [];
  let end = (BLOCK_LINE.lastIndex = start + after.length);
  for (let line; (line = BLOCK_LINE.exec(text)); end = BLOCK_LINE.lastIndex) {
    const [, gutter, indent = '', content = ''] = line;
    if (content === '' || (margin !== '' && /^[-^~]*\^$/.test(content))) continue;
    if (indent.length <= depth || (margin !== '' && !gutter) || /^at .*(?:\)|:\d+)$/.test(content)) break;
    // Without a `|` or a `>`, the lines are a list, a mapping or one long value.
    const label = after === '' ? /^(?:- +)?(?:[\w-]+:(?: +|$))?/.exec(content)![0] : '';
    const value = content.slice(label.length);
    if (value === '' || (after === '' && margin === '' && (readsAsDiagnosis(value) || readsAsProse(value))))
      continue;
    secrets.push({ start: BLOCK_LINE.lastIndex - value.length, end: BLOCK_LINE.lastIndex });
  }
  return { secrets, end };
}
