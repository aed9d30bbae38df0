/** A unique constraint that refused a row, in SQLite, PostgreSQL or MySQL. */
import { advising } from '../../system/advice';

export const duplicateRow = advising('duplicate-row', ({ code, kind, message }) => {
  const isSqlite =
    (String(code).includes('SQLITE_') || kind === 'SQLite3Error') &&
    message.includes('UNIQUE constraint failed: ');
  // A clash in PostgreSQL's own catalogue comes from two sessions that create the same thing.
  const isPostgres = code === '23505' && /violates unique constraint "(?!pg_)/.test(message);
  if (!isSqlite && !isPostgres && code !== 'ER_DUP_ENTRY') return undefined;
  const clause = code === 'ER_DUP_ENTRY' ? 'ON DUPLICATE KEY UPDATE' : 'ON CONFLICT';
  return `two rows would have the same value. Check for it first, or give an INSERT an ${clause} clause.`;
});
