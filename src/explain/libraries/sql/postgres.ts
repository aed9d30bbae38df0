/** PostgreSQL's errors, as pg and PGlite give them. */
import type { Explainer } from '../../explainer';
import { dataAt, has, textAt } from '../../../inspect/properties';
import { hasOnly } from '../validation/findings';
import { queryDetails, queryInField, queryOf, type Query } from './query';
import { bare, endOfInput, tokenAt } from './tokens';
import type { Range } from '../../../text/range';

const SQLSTATE = /^[\dA-Z]{5}$/;
/** The size of the packet, and the place in the server's own C source. */
const OF_THE_SERVER = ['length', 'file', 'line', 'routine'];
/** An unknown column, table or function, which the message names in any language. */
const NAMES_ITS_PLACE = ['42703', '42P01', '42883'];
const PROSE = ['detail', 'where'];

export const postgres: Explainer = {
  name: 'postgres',
  explain(parsed) {
    const { error, properties } = parsed;
    const [code = '', severity, routine] = ['code', 'severity', 'routine'].map((key) => textAt(error, key));
    if (!SQLSTATE.test(code) || !has(error, 'severity') || !has(error, 'routine')) return undefined;

    const found = queryOf(parsed);
    // The words of a RAISE are the app's own, and may only read like a query.
    const query = found?.field || routine !== 'exec_stmt_raise' ? found : undefined;
    const reason = query?.reason ?? textAt(error, 'message') ?? '';
    const drawn = [
      { query, key: 'position' },
      { query: queryInField(parsed, 'internalQuery'), key: 'internalPosition' },
    ].map(({ query, key }) => {
      const place = query && placeIn(query, Number(positionText(error, key)), code, reason);
      const details = queryDetails(parsed, query, place);
      return { ...details, covers: [...(details.covers ?? []), ...(place ? [key] : [])] };
    });
    // These hold the values of a row, so they are taken from the copies, as masked and cut as any field.
    const prose = PROSE.filter((key) => typeof properties[key] === 'string');
    return {
      summary: query?.reason,
      facts: Object.fromEntries([
        ...prose.map((key) => [key, properties[key]]),
        ...drawn.flatMap(({ facts = {} }) => Object.entries(facts)),
      ]),
      snippets: drawn.flatMap(({ snippets = [] }) => snippets),
      covers: [
        ...OF_THE_SERVER,
        ...(severity === 'ERROR' ? ['severity'] : []),
        ...(isHowToRead(properties.queryOptions) ? ['queryOptions'] : []),
        ...prose,
        ...drawn.flatMap(({ covers }) => covers),
      ].filter((key) => Object.hasOwn(properties, key)),
    };
  },
};

/** Drizzle tells PGlite how to read the rows, which has no part in a query's failure. */
function isHowToRead(options: unknown): boolean {
  return has(options, 'parsers') && hasOnly(options, ['rowMode', 'parsers']);
}

function positionText(error: unknown, key: string): string | undefined {
  const value = dataAt(error, key);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** The text at hand may not be what the server read, so the place is checked against the message. */
function placeIn({ sql, field }: Query, position: number, code: string, reason: string): Range | undefined {
  const start = offsetOf(position, sql);
  if (start === undefined) return undefined;
  const atEnd = reason.endsWith(' at end of input');
  if (start === sql.length || atEnd) return start === sql.length && atEnd ? endOfInput(sql) : undefined;

  const near = / at or near "([^]+)/.exec(reason)?.[1]?.slice(0, -1);
  if (near) return sql.startsWith(near, start) ? { start, end: start + near.length } : undefined;
  if (/\s/.test(sql[start]!) || (start > 0 && /^\w\w/.test(sql.slice(start - 1, start + 1))))
    return undefined;

  const token = tokenAt(sql, start);
  // knex writes bindings into its copy of the query, which moves all that follows them.
  if (field && !NAMES_ITS_PLACE.includes(code)) return token;
  const word = bare(sql.slice(start, token.end)).replace(/^'|'$/g, '').split('.').at(-1)!;
  const named = reason.toLowerCase().split(/[\s"«».,()]+/);
  return word !== '' && named.includes(word) ? token : undefined;
}

/** The server counts characters from 1, and may point just past the last. */
function offsetOf(position: number, sql: string): number | undefined {
  if (!Number.isInteger(position) || position < 1) return undefined;
  let offset = 0;
  for (let count = 1; count < position; count++) {
    if (offset >= sql.length) return undefined;
    offset += sql.codePointAt(offset)! > 0xffff ? 2 : 1;
  }
  return offset;
}
