/** Evidence from SQL: a value or a parameter that belongs to a column with a secret name. */
import type { Range } from '../text/range';
import type { IsKey } from './keys';
import { groupRange } from './ranges';

/** A quote that is never closed runs to the end, so that no text is scanned twice. */
const TOKEN = /'[^'\\]*(?:(?:\\[^]|'')[^'\\]*){0,1000}'?|--.*|[$?:@]\d+|@p\d+|[\w$]+|[<>!]?=|<>|[^\s"`\\]/g;
const PLACEHOLDER = /^(?:\?|(?:[$?:@]|@p)(\d+))$/;
const COMPARES = /^(?:!?=|<>|i?like|in)$/i;
const ENDS_A_VALUE = /^(?:,|;|and|or|where|from|returning|limit|order|group|on|when|then|union)$/i;
/** Of a longer statement, in characters, only the start is read. */
const LONGEST = 64 * 1024;

interface Token {
  text: string;
  start: number;
  /** Whether it is part of what a secret column is given, or is compared with. */
  isSecret: boolean;
}

/** The indexes, from 0, of the parameters that secret columns take: 0 for `set password = $1`. */
export function secretParameters(sql: string, isKey: IsKey): Set<number> {
  const tokens = tokensOf(sql);
  markComparisons(tokens, isKey);
  markInserts(tokens, isKey);
  const indexes = new Set<number>();
  let unnumbered = 0;
  for (const { text, isSecret } of tokens) {
    const found = PLACEHOLDER.exec(text);
    if (!found) continue;
    const index = found[1] === undefined ? unnumbered++ : Number(found[1]) - 1;
    if (isSecret) indexes.add(index);
  }
  return indexes;
}

function tokensOf(sql: string): Token[] {
  return Array.from(sql.slice(0, LONGEST).matchAll(TOKEN), ({ 0: text, index }) => ({
    text,
    start: index,
    isSecret: false,
  }));
}

/** `password = crypt($1, gen_salt('bf'))` and `token in (?, ?)`. */
function markComparisons(tokens: Token[], isKey: IsKey): void {
  let depth: number | undefined;
  tokens.forEach((token, at) => {
    const { text } = token;
    if (depth === undefined) {
      const before = tokens[at - 1]?.text;
      const column = (before === ')' || before === ']' ? tokens[at - 2]?.text : before) ?? '';
      if (COMPARES.test(text) && /^\w+$/.test(column) && isKey(column)) depth = 0;
    } else if (depth === 0 && (text === ')' || ENDS_A_VALUE.test(text))) depth = undefined;
    else {
      depth += nesting(text);
      token.isSecret = true;
    }
  });
}

/** `insert into users (name, password) values ($1, $2), ($3, $4)`. */
function markInserts(tokens: Token[], isKey: IsKey): void {
  let columns: boolean[] = [];
  let inRows = false;
  let depth = 0;
  let position = 0;
  for (const token of tokens) {
    const { text } = token;
    depth = Math.max(0, depth + nesting(text));
    if (depth === 0) {
      if (/^values?$/i.test(text)) inRows = true;
      else if (text !== ',' && text !== ')') inRows = false;
    } else if (depth === 1 && text === '(') {
      position = 0;
      if (!inRows) columns = [];
    } else if (depth === 1 && text === ',') position++;
    else if (inRows) token.isSecret ||= columns[position] === true;
    else columns[position] ||= /^\w+$/.test(text) && isKey(text);
  }
}

function nesting(text: string): number {
  return Number(text === '(') - Number(text === ')');
}

/** PostgreSQL's `Key (org, api_token)=(1, …) already exists.` */
const POSTGRES_KEY =
  /\(((?:[^()\n]|\([^()\n]{0,100}\)){1,300})\)=\((.+?)(?:\)(?=[«»]? [a-z]|\.?(?:$|["'\\]))|$)/dgm;
/** MySQL names the index, which is usually named after its columns. */
const MYSQL_ENTRY = /\bDuplicate entry '(.{1,300}?)' for key '([\w.$-]{1,200})'/dg;
/** Drizzle's message is the statement, and then its parameters joined by commas. */
const DRIZZLE_QUERY = /\bFailed query: ((?:(?!Failed query: )[^]){1,20000}?)\nparams: (.+)/dg;
const INSERT = /\b(?:insert|replace) (?:\w{1,10} ){0,2}into /gi;

export function sqlRanges(text: string, isKey: IsKey): Range[] {
  const ranges = insertedLiterals(text, isKey);
  if (text.includes(')=(')) {
    for (const match of text.matchAll(POSTGRES_KEY)) {
      const [, list = ''] = match;
      const columns = list.split(', ').map((column) => (column.match(/\w+/g) ?? []).some(isKey));
      ranges.push(...secretItems(text, groupRange(match, 2), ', ', columns));
    }
  }
  if (text.includes('Duplicate entry')) {
    for (const match of text.matchAll(MYSQL_ENTRY)) {
      const [, , index = ''] = match;
      const name = index.replace(/^.*\./, '');
      if (isKey(name) || isKey(name.replace(/_(?:unique|key|idx|index)$/i, '')))
        ranges.push(groupRange(match, 1));
    }
  }
  if (text.includes('\nparams: ')) {
    for (const match of text.matchAll(DRIZZLE_QUERY)) {
      const [, sql = ''] = match;
      const secret = secretParameters(sql, isKey);
      const placeholders = tokensOf(sql).filter((token) => PLACEHOLDER.test(token.text));
      const parameters = placeholders.map((_, index) => secret.has(index));
      ranges.push(...secretItems(text, groupRange(match, 2), ',', parameters));
    }
  }
  return ranges;
}

/** Where a value holds the separator itself, the items cannot be told apart, and the whole list is masked. */
function secretItems(text: string, list: Range, separator: string, isSecret: boolean[]): Range[] {
  if (!isSecret.includes(true)) return [];
  const items = text.slice(list.start, list.end).split(separator);
  if (items.length !== isSecret.length) return [list];
  let { start } = list;
  return items.flatMap((item, index): Range[] => {
    const range = { start, end: start + item.length };
    start += item.length + separator.length;
    return isSecret[index] ? [range] : [];
  });
}

function insertedLiterals(text: string, isKey: IsKey): Range[] {
  const ranges: Range[] = [];
  const starts = Array.from(text.matchAll(INSERT), ({ index }) => index);
  starts.forEach((from, index) => {
    const tokens = tokensOf(text.slice(from, starts[index + 1]));
    markInserts(tokens, isKey);
    for (const { text: literal, start, isSecret } of tokens) {
      if (isSecret && /^'[^]+'$/.test(literal))
        ranges.push({ start: from + start + 1, end: from + start + literal.length - 1 });
    }
  });
  return ranges;
}
