/** As much of SQL's syntax as it takes to mark a word. */
import type { Range } from '../../../text/range';

// A quote that is never closed runs to the end, so that no text is scanned twice.
const PART = /(?:"[^"]*"?)+|`[^`]*`?|[\p{L}\p{N}_$]+/uy;
const OTHER = /(?:'[^']*'?)+|--.*|\/\*[^]*?(?:\*\/|$)|[<>=!|:&~]{1,3}|[^]/uy;

/** The string, comment, sign or name that starts here. A name includes what follows its dots. */
export function tokenAt(sql: string, start: number): Range {
  const endOf = (pattern: RegExp, from: number): number | undefined => {
    pattern.lastIndex = from;
    return pattern.test(sql) ? pattern.lastIndex : undefined;
  };
  let end: number | undefined;
  for (let next = endOf(PART, start); next !== undefined;) {
    end = next;
    next = sql[end] === '.' ? endOf(PART, end + 1) : undefined;
  }
  return { start, end: end ?? endOf(OTHER, start) ?? start };
}

export function* tokensIn(sql: string): Generator<Range> {
  for (let token = tokenAt(sql, 0); token.start < sql.length; token = tokenAt(sql, token.end)) yield token;
}

/** A token as a server's message would name it, for comparing. */
export function bare(text: string): string {
  return text.replace(/["`]/g, '').toLowerCase();
}

/** The place of a word, unless the query has it twice. */
export function onlyPlaceOf(word: string, sql: string): Range | undefined {
  const wanted = bare(word);
  let found: Range | undefined;
  for (const token of tokensIn(sql)) {
    const text = bare(sql.slice(token.start, token.end));
    if (text === wanted && !found) found = token;
    else if (text === wanted || text.split('.').includes(wanted)) return undefined;
  }
  return found;
}

/** Only in a SELECT: a statement that writes can fire a trigger, whose names are not the query's. */
export function placeOfUnknownName(name: string | undefined, sql: string): Range | undefined {
  return name !== undefined && /^\s*select\b/i.test(sql) ? onlyPlaceOf(name, sql) : undefined;
}

/** Just after the last character that is not blank. */
export function endOfInput(sql: string): Range {
  const end = sql.trimEnd().length;
  return { start: end, end };
}
