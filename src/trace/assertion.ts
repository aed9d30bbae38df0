/** Errors with `actual` and `expected`, as node:assert and chai make them. */
import { withoutColors } from '../text/escapes';
import { bounded, compare } from './diff';
import type { DiffRow, ParsedError } from './model';
import { REDACTED, type Secrets } from '../secrets/secrets';

/** Where node:assert starts its own diff, after its own message or the user's. */
const ASSERT_DIFF = /\n\+ actual - expected|\n\n[^\n]{1,200} !== [^\n]{1,200}\n?$/;
/** The first line of a message that it wrote itself. */
const ASSERT_HEADLINE = /^(?:Expected (?:values|"actual")|Values (?:have|identical))[^\n]*(?=\n)/;
/** chai gives these the operator of an equality. */
const CHAI_COMPARISON = / to be (?:above|below|at least|at most|within|one of|close to) /;
/** Each costs a pass over the message, and a shorter one would match inside other words. */
const MOST_SCRUBBED = 100;
const SHORTEST_SCRUBBED = 4;

export function readAssertion(parsed: ParsedError, error: object, secrets: Secrets): void {
  const own = (key: string): PropertyDescriptor | undefined => Object.getOwnPropertyDescriptor(error, key);
  const [actual, expected] = [own('actual'), own('expected')];
  if (!actual || !expected || actual.get || expected.get) return;
  const { rows, hidden } = compare(actual.value, expected.value, secrets);
  const meantAlike =
    own('showDiff')?.value !== false &&
    isEquality(own('operator')?.value, expected.value) &&
    !CHAI_COMPARISON.test(parsed.message);
  if (rows && meantAlike) parsed.diff = rows;
  if (hidden.length === 0) {
    const written = meantAlike && parsed.code === 'ERR_ASSERTION' && rowsWithGetters(parsed.message, secrets);
    if (written) parsed.diff = written;
    return;
  }

  // The message prints the values too, in forms where a secret can stand far from its key.
  const { message } = parsed;
  const head = parsed.code === 'ERR_ASSERTION' ? withoutAssertValues(message) : message;
  const scrubbed = hidden.filter((secret) => secret.length >= SHORTEST_SCRUBBED).slice(0, MOST_SCRUBBED);
  parsed.message = scrubbed.reduce((text, secret) => text.replaceAll(secret, REDACTED), head);
  if (parsed.stack === undefined || parsed.message === message) return;
  parsed.stack = [`${parsed.kind}: ${parsed.message}`, ...parsed.trace.map(({ original }) => original)].join(
    '\n    at ',
  );
}

/**
 * The diff that node:assert wrote, if it has the value of a getter. We run none, so only the message knows it.
 * Not where it names a secret, since text cannot be masked as surely as a value.
 */
function rowsWithGetters(message: string, secrets: Secrets): DiffRow[] | undefined {
  if (!message.includes('[Getter')) return undefined;
  const plain = withoutColors(message);
  const heading = /\n\+ actual - expected[^\n]*\n\n/.exec(plain);
  if (!heading) return undefined;
  const text = plain.slice(heading.index + heading[0].length).trimEnd();
  const keys = text.match(/(?<![\w$-])[\w$-]+(?=['"\]]?(?::| =>) )/g) ?? [];
  if (!/: \[Getter(?:\/Setter)?[:\]]/.test(text) || keys.some((key) => secrets.isKey(key))) return undefined;
  return bounded(
    text.split('\n').map((line) => ({
      change: line.startsWith('+ ') ? 'added' : line.startsWith('- ') ? 'removed' : 'same',
      text: line.replace(/^[-+ ] /, ''),
    })),
  );
}

/** A message of node:assert's, less the values that it prints in it. */
export function withoutAssertValues(message: string): string {
  const plain = withoutColors(message);
  const start = plain.search(ASSERT_DIFF);
  return start >= 0 ? plain.slice(0, start) : (ASSERT_HEADLINE.exec(plain)?.[0] ?? message);
}

/** For `ok`, `match`, `throws` or `notEqual`, the two were never meant to be alike. */
function isEquality(operator: unknown, expected: unknown): boolean {
  return (
    typeof operator !== 'string' ||
    /^(?:strict|deep|deepStrict)?equal$/i.test(operator) ||
    (operator === '==' && expected !== true)
  );
}
