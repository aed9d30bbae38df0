/**
 * JSON as its writer spelled it. A round trip through `JSON.parse` would round long numbers, reorder
 * numeric keys and drop repeated ones, so a record is edited token by token.
 */
import type { Secrets } from '../../secrets/secrets';
import { maskTokens } from './json-secrets';

/** Valid JSON. */
export type Json = string;

export interface Member {
  /** Undefined in an array. */
  key: string | undefined;
  value: Json;
}

/** The object that a line ends with, and the words before it. */
export function splitRecord(line: string): [words: string, record: Json] | undefined {
  const start = line.search(/\{ ?"/);
  if (start < 0) return undefined;
  try {
    JSON.parse(line.slice(start));
    return [line.slice(0, start), line.slice(start)];
  } catch {
    return undefined;
  }
}

/** The members of an object or an array, in order, with no space between their tokens. */
export function membersOf(json: Json): Member[] {
  const members: Member[] = [];
  let key: string | undefined;
  let start = 1;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const sign = json[at]!;
    if (sign === '"') at = endOfString(json, at);
    else if (sign <= ' ') return membersOf(tokensOf(json).join(''));
    else if (sign === '{' || sign === '[') depth++;
    else if (depth === 1 && sign === ':') {
      key = stringIn(json.slice(start, at));
      start = at + 1;
    } else if (sign === ',' ? depth === 1 : (sign === '}' || sign === ']') && --depth === 0) {
      if (at > start) members.push({ key, value: json.slice(start, at) });
      start = at + 1;
    }
  }
  return members;
}

/** An object or an array like `original`, with these members. */
export function withMembers(original: Json, members: Member[]): Json {
  const list = members.map(({ key, value }) =>
    key === undefined ? value : `${JSON.stringify(key)}:${value}`,
  );
  return original.startsWith('[') ? `[${list.join(',')}]` : `{${list.join(',')}}`;
}

export function stringIn(json: Json): string | undefined {
  return json.startsWith('"') ? (JSON.parse(json) as string) : undefined;
}

/** An id of twenty digits would be rounded as a number, so it becomes a string. */
export function parseExactly(json: Json): unknown {
  if (!/\d{16}/.test(json)) return JSON.parse(json);
  const exact = (token: string): string =>
    /^-?\d/.test(token) && String(Number(token)) !== token ? `"${token}"` : token;
  return JSON.parse(tokensOf(json).map(exact).join(''));
}

export function maskJson(json: Json, secrets: Secrets): Json {
  return maskTokens(tokensOf(json), secrets);
}

/** Where the string that opens at `start` is closed, or else where the text ends. */
export function endOfString(json: string, start: number): number {
  let end = json.indexOf('"', start + 1);
  while (end >= 0 && isEscaped(json, end)) end = json.indexOf('"', end + 1);
  return end < 0 ? json.length : end;
}

export function isEscaped(text: string, index: number): boolean {
  let start = index;
  while (text[start - 1] === '\\') start--;
  return (index - start) % 2 === 1;
}

function tokensOf(json: Json): string[] {
  const tokens: string[] = [];
  for (let at = 0, end; at < json.length; at = end) {
    const sign = json[at]!;
    end = at + 1;
    // A pattern for a whole string would overflow the matcher's stack on a long one.
    if (sign === '"') end = endOfString(json, at) + 1;
    else if (!endsWord(sign)) while (end < json.length && !endsWord(json[end]!)) end++;
    if (sign > ' ') tokens.push(json.slice(at, end));
  }
  return tokens;
}

function endsWord(sign: string): boolean {
  return sign <= ' ' || '{}[]:,'.includes(sign);
}
