/** The secrets in a program's strings and comments. Its other tokens are code, where a key has no value beside it. */
import { isSetting } from '../secrets/look-alikes';
import { readsAsDiagnosis } from '../secrets/prose';
import type { Secrets } from '../secrets/secrets';
import { SGR, withoutColors } from '../text/escapes';
import { firstWhere } from '../text/binary-search';
import type { Range } from '../text/range';

/** How many tokens before a string can say that it is a secret. */
export const LEAD_LENGTH = 8;

/** Those tokens, joined by spaces, with a name in the first group. */
const SECRET_LEADS = [
  // `name = `, `name: `, `name: Type = `, `env.NAME || `, but not `a ? name : ` or `typeof name === `.
  /(?<!\? |typeof |case )(?<!\S)['"]?([\w$#-]+)['"]?(?: \]| \?| !)?(?: : \w+ =| :| ={1,3}| !==?| \|\|=?| \?\?=?)$/,
  // `set('Name', `
  /\( ['"]([\w-]+)['"] ,$/,
];

/** The secret ranges of a string or a template, from its start. `lead` is the tokens before it, less spaces. */
export function hiddenInLiteral(literal: string, lead: readonly string[], secrets: Secrets): Range[] {
  const closed = literal.length > 2 && /^['"`]/.test(literal) && literal.endsWith(literal[0]!);
  const value = literal.slice(1, -1);
  if (closed && isNamedSecret(value, lead, secrets) && !readsAsDiagnosis(value))
    return [{ start: 1, end: literal.length - 1 }];
  // What `${` opens is code, not the value of a key before it.
  return hiddenIn(literal.replace(/\$\{$/, ''), secrets);
}

/** The secret ranges of any text. A colour code can stand between a key and its value. */
export function hiddenIn(text: string, secrets: Secrets): Range[] {
  const plain = withoutColors(text);
  const ranges = secrets.find(plain);
  return plain === text ? ranges : amongColors(ranges, text);
}

function isNamedSecret(value: string, lead: readonly string[], secrets: Secrets): boolean {
  // A secret that is joined from several strings is masked in each of them.
  let end = lead.length;
  while (lead[end - 1] === '+' && /^['"`]/.test(lead[end - 2] ?? '')) end -= 2;
  const before = lead
    .slice(Math.max(0, end - LEAD_LENGTH), end)
    .map((token) => token.slice(0, 100))
    .join(' ');
  return SECRET_LEADS.some((pattern) => {
    const key = pattern.exec(before)?.[1] ?? '';
    return secrets.isKey(key) && (secrets.isNamed(key) || !isSetting(key, value));
  });
}

/** Ranges of a text without its colours, as ranges of the text itself. */
function amongColors(ranges: Range[], text: string): Range[] {
  let dropped = 0;
  const codes = Array.from(text.matchAll(SGR), (code) => ({
    at: code.index - dropped,
    dropped: (dropped += code[0].length),
  }));
  const moved = (offset: number): number =>
    offset + (codes[firstWhere(codes, ({ at }) => at > offset) - 1]?.dropped ?? 0);
  return ranges.map(({ start, end }) => ({ start: moved(start), end: moved(end - 1) + 1 }));
}
