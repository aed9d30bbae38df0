/** MySQL's and MariaDB's errors, as mysql2 gives them. */
import type { Explainer } from '../../explainer';
import { numberAt, textAt } from '../../../inspect/properties';
import { queryDetails, queryOf } from './query';
import { endOfInput, placeOfUnknownName, tokenAt } from './tokens';
import type { Range } from '../../../text/range';

const NEAR = /^([^']{1,200}) near '([^]{0,200})' at line (\d+)$/;
const UNKNOWN_COLUMN = /^Unknown column '([^']+)' in '/;
/** The server quotes the rest of the query, and cuts it at about this many bytes. */
const MAY_BE_CUT = 77;

export const mysql: Explainer = {
  name: 'mysql',
  explain(parsed) {
    const { error } = parsed;
    const reason = textAt(error, 'sqlMessage');
    if (!reason || textAt(error, 'sqlState') === undefined || numberAt(error, 'errno') === undefined)
      return undefined;

    const query = queryOf(parsed, reason);
    const message = query?.reason ?? textAt(error, 'message');
    const [, complaint, rest, line] = NEAR.exec(reason) ?? [];
    const place =
      query &&
      (rest === undefined
        ? placeOfUnknownName(UNKNOWN_COLUMN.exec(reason)?.[1], query.sql)
        : placeOfRest(rest, Number(line), query.sql));
    const details = queryDetails(parsed, query, place);
    return {
      ...details,
      ...(place && complaint && message === reason && { summary: complaint }),
      covers: [...(details.covers ?? []), ...(message?.includes(reason) ? ['sqlMessage'] : [])],
    };
  },
};

function placeOfRest(rest: string, line: number, sql: string): Range | undefined {
  const start = startOfRest(rest, sql);
  // The server drops the blanks in front of a query before it counts lines.
  if (start < 0 || sql.slice(0, start).trimStart().split('\n').length !== line) return undefined;
  return rest === '' ? endOfInput(sql.slice(0, start)) : tokenAt(sql, start);
}

/** -1 unless there is just one such place. */
function startOfRest(rest: string, sql: string): number {
  if (Buffer.byteLength(rest) >= MAY_BE_CUT) {
    const quoted = rest.replace(/\.\.\.$/, '');
    return sql.indexOf(quoted) === sql.lastIndexOf(quoted) ? sql.indexOf(quoted) : -1;
  }
  // It drops blanks and semicolons at the end, too.
  let end = sql.length;
  while (end > 0 && /[\s;]/.test(sql[end - 1]!)) end--;
  return sql.endsWith(rest, end) ? end - rest.length : -1;
}
