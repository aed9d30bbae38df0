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

/** The members of an object or an array, in order. */
export function membersOf(json: Json): Member[] {
  const members: Member[] = [];
  let key: string | undefined;
  let value = '';
  let depth = 0;
  for (const token of tokensOf(json)) {
    const inside = Math.min(depth, (depth += nesting(token)));
    if (inside === 1 && token === ':') [key, value] = [JSON.parse(value) as string, ''];
    else if (inside > 1 || (inside === 1 && token !== ',')) value += token;
    else if (value !== '') {
      members.push({ key, value });
      value = '';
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
  return JSON.parse(Array.from(tokensOf(json), exact).join(''));
}

export function maskJson(json: Json, secrets: Secrets): Json {
  return maskTokens([...tokensOf(json)], secrets);
}

function nesting(token: string): number {
  return token === '{' || token === '[' ? 1 : token === '}' || token === ']' ? -1 : 0;
}

function* tokensOf(json: Json): Generator<string> {
  const next = /[\w.+-]+|\S/g;
  for (let found = next.exec(json); found; found = next.exec(json)) {
    // A pattern for a whole string would overflow the matcher's stack on a long one.
    if (found[0] === '"') {
      let end = next.lastIndex;
      while (end < json.length && json[end] !== '"') end += json[end] === '\\' ? 2 : 1;
      next.lastIndex = end + 1;
    }
    yield json.slice(found.index, next.lastIndex);
  }
}
