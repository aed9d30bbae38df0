/** SQLite's errors. No driver keeps the query, so there is one only where knex or the app has added it. */
import type { Explainer } from '../../explainer';
import { textAt } from '../../../inspect/properties';
import { queryDetails, queryOf } from './query';
import { endOfInput, onlyPlaceOf, placeOfUnknownName } from './tokens';
import type { Range } from '../../../text/range';

const CODE = /^(?:SQLITE_[A-Z_]+|ERR_SQLITE_ERROR)$/;

export const sqlite: Explainer = {
  name: 'sqlite',
  explain(parsed) {
    const { error } = parsed;
    // node-sqlite3-wasm gives no code.
    if (!CODE.test(textAt(error, 'code') ?? '') && textAt(error, 'name') !== 'SQLite3Error') return undefined;
    const query = queryOf(parsed);
    if (!query) return undefined;
    const reason = query.reason ?? textAt(error, 'message') ?? '';
    return queryDetails(parsed, query, placeIn(query.sql, reason.replace(/^SQLITE_[A-Z_]+: /, '')));
  },
};

function placeIn(sql: string, reason: string): Range | undefined {
  if (reason === 'incomplete input') return endOfInput(sql);
  const near = /^near "(.+)": syntax error$/.exec(reason)?.[1];
  if (near !== undefined) return onlyPlaceOf(near, sql);
  return placeOfUnknownName(/^no such (?:column|table|function): (\S+)$/.exec(reason)?.[1], sql);
}
