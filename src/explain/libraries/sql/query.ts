/** Finds the query of a database's error, in a field or where knex puts it, and says how it is drawn. */
import type { Details } from '../../../trace/details';
import type { ParsedError } from '../../../trace/model';
import { REDACTED } from '../../../secrets/secrets';
import { textAt } from '../../../inspect/properties';
import { tokensIn } from './tokens';
import type { Range } from '../../../text/range';

export interface Query {
  /** Not masked, so that the server's positions hold. */
  sql: string;
  /** The field that has it, if one does. */
  field?: string;
  /** The server's own words, if the message has the query in front of them. */
  reason?: string;
}

const SEPARATOR = ' - ';
const STATEMENT =
  /^\s*(?:select\b[^]*\bfrom\b|insert into |update \S+ set |delete from |with (?:recursive )?\S+ as |(?:create|alter|drop) (?:table|view|(?:unique )?index) )/i;

/** A field that is hidden, or that the user has named as a secret, must not come back as a snippet. */
export function queryInField({ error, properties }: ParsedError, field: string): Query | undefined {
  const sql = textAt(error, field);
  const shown = properties[field];
  return sql?.trim() && typeof shown === 'string' && shown !== REDACTED ? { sql, field } : undefined;
}

/** `reason` is the server's message, where the driver keeps a copy of it. */
export function queryOf(parsed: ParsedError, reason?: string): Query | undefined {
  const message = textAt(parsed.error, 'message') ?? '';
  const query = queryInField(parsed, 'query') ?? queryInField(parsed, 'sql');
  if (query) {
    const front = query.sql + SEPARATOR;
    return message.startsWith(front) ? { ...query, reason: message.slice(front.length) } : query;
  }
  if (reason === undefined) return splitMessage(message);
  const sql = message.endsWith(SEPARATOR + reason) && message.slice(0, -(SEPARATOR + reason).length);
  return sql ? { sql, reason } : undefined;
}

/** A subtraction looks like knex's separator, so there must be just one outside quotes. */
function splitMessage(message: string): Query | undefined {
  if (!message.includes(SEPARATOR)) return undefined;
  let split: number | undefined;
  for (const { start } of tokensIn(message)) {
    if (!message.startsWith(SEPARATOR, start)) continue;
    if (split !== undefined) return undefined;
    split = start;
  }
  if (split === undefined) return undefined;
  const sql = message.slice(0, split);
  return STATEMENT.test(sql) ? { sql, reason: message.slice(split + SEPARATOR.length) } : undefined;
}

/** A snippet where there is a place to mark, and otherwise plain text under the field's own name. */
export function queryDetails(parsed: ParsedError, query: Query | undefined, place?: Range): Details {
  if (!query) return {};
  const { sql, field, reason } = query;
  const name = field ?? 'query';
  return {
    summary: reason,
    covers: field ? [field] : [],
    ...(place
      ? { snippets: [{ name, text: sql, labels: [{ ...place, primary: true }] }] }
      : { facts: { [name]: field ? parsed.properties[field] : sql } }),
  };
}
