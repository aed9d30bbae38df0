/** Details from anywhere, as a copy that is well formed, masked and bounded. What is wrong costs that part alone. */
import { LIMITS } from '../resources/limits';
import { safeSnippet } from '../excerpt/safe-snippet';
import { bothEnds, counted, reasonOf } from '../text/wording';
import { define, ownKeys } from '../inspect/properties';
import { ownValue } from '../inspect/placeholder';
import type { Details, Label, Position, Problem, Snippet, Step } from '../trace/details';
import { copyFields } from '../inspect/masked-copy';
import { safeText, type Secrets } from '../secrets/secrets';
import { checkedFix, survivesMasking } from './checked-fix';
import { InvalidDetail, record, string } from './detail-shapes';

export interface CheckedDetails {
  details: Details;
  /** What was left out, and why. */
  faults: string[];
  /** How many problems the limit cut. */
  moreProblems: number;
}

export function checkedDetails(given: unknown, secrets: Secrets, cwd: string): CheckedDetails {
  const faults: string[] = [];
  const attempt = <Value>(name: string, read: () => Value): Value | undefined => {
    try {
      return read();
    } catch (thrown) {
      faults.push(
        `${name} ${thrown instanceof InvalidDetail ? thrown.message : `is unreadable: ${reasonOf(thrown)}`}`,
      );
      return undefined;
    }
  };
  const text = (value: unknown): string => safeText(string(value), secrets, LIMITS.propertyString);
  const list = <Item>(
    name: string,
    value: unknown,
    most: number,
    item: (entry: unknown, name: string) => Item,
  ): Item[] => {
    if (!Array.isArray(value)) throw new InvalidDetail('must be a list');
    if (value.length > most)
      faults.push(`${name} has ${counted(value.length - most, 'more entry', 'more entries')}`);
    const items = Array.from({ length: Math.min(value.length, most) }, (_, at) =>
      attempt(`${name}[${at}]`, () => item(value[at], `${name}[${at}]`)),
    );
    return items.filter((entry) => entry !== undefined);
  };

  const problem = (entry: unknown): Problem => {
    const { path = '', message } = record(entry);
    if (typeof message !== 'string') throw new InvalidDetail('must have a message');
    return { path: text(Array.isArray(path) ? path.join('.') : String(path)), message: text(message) };
  };
  const label = (entry: unknown): Label => {
    const { start, end, text: note, primary } = record(entry);
    return {
      start: position(start),
      ...(end != null && { end: position(end) }),
      ...(note != null && { text: text(String(note)) }),
      ...(primary === true && { primary }),
    };
  };
  const snippet = (entry: unknown, name: string): Snippet => {
    const fields = record(entry);
    if (typeof fields.text !== 'string' && typeof fields.path !== 'string')
      throw new InvalidDetail('must have a text or a path');
    return safeSnippet(
      {
        ...(typeof fields.path === 'string' && { path: text(fields.path) }),
        ...(typeof fields.text === 'string' && { text: fields.text }),
        ...(fields.name != null && { name: text(String(fields.name)) }),
        labels:
          attempt(`${name}.labels`, () => list(`${name}.labels`, fields.labels, LIMITS.labels, label)) ?? [],
      },
      secrets,
    );
  };
  const step = (entry: unknown): Step => {
    const { path, start, end, text: note } = record(entry);
    if (typeof path !== 'string' || typeof note !== 'string')
      throw new InvalidDetail('must have a path and a text');
    return {
      path: text(path),
      start: position(start),
      ...(end != null && { end: position(end) }),
      text: text(note),
    };
  };

  let moreProblems = 0;
  const parts: { [Key in keyof Details]-?: (value: unknown) => Details[Key] } = {
    summary: text,
    facts: (value) => {
      const facts = record(value);
      const keys = ownKeys(facts);
      if (keys.length > LIMITS.properties) faults.push(`facts has ${keys.length - LIMITS.properties} more`);
      const kept = keys.slice(0, LIMITS.properties);
      const copies = copyFields(facts, kept, { secrets, depth: LIMITS.factsDepth, size: LIMITS.factsSize });
      // A long text, such as a child's output, has the reason as often at its end as at its start.
      for (const key of kept) {
        const written = ownValue(facts, key);
        if (
          typeof key === 'string' &&
          typeof written === 'string' &&
          Object.hasOwn(copies, key) &&
          !secrets.isKey(key)
        )
          define(copies, key, bothEnds(secrets.mask(written), LIMITS.bodyLines, LIMITS.body));
      }
      return copies;
    },
    problems: (value) => {
      if (Array.isArray(value)) moreProblems = Math.max(0, value.length - LIMITS.problems);
      return list(
        'problems',
        moreProblems ? (value as unknown[]).slice(0, LIMITS.problems) : value,
        Infinity,
        problem,
      );
    },
    snippets: (value) => list('snippets', value, LIMITS.snippets, snippet),
    trail: (value) => list('trail', value, LIMITS.steps, step),
    hints: (value) => list('hints', typeof value === 'string' ? [value] : value, LIMITS.hints, text),
    fixes: (value) =>
      list('fixes', value, LIMITS.fixes, (entry) => checkedFix(entry, cwd)).filter((fix) =>
        survivesMasking(fix, secrets),
      ),
    url: text,
    covers: (value) => list('covers', value, LIMITS.labels * 10, string),
  };
  const details: Record<string, unknown> = {};
  const fields = attempt('the details', () => record(given));
  for (const [key, read] of fields ? Object.entries(parts) : []) {
    const value = attempt(key, () => (fields![key] == null ? undefined : read(fields![key])));
    if (value !== undefined) details[key] = value;
  }
  return { details, faults, moreProblems };
}

/** One that is outside its text is clamped when it is drawn. */
function position(value: unknown): Position {
  const whole = (number: unknown): number => {
    if (typeof number !== 'number' || Number.isNaN(number))
      throw new InvalidDetail('must start and end at an offset or a { line, col }');
    return Math.max(0, Math.min(Math.trunc(number), Number.MAX_SAFE_INTEGER));
  };
  if (typeof value !== 'object' || value === null) return whole(value);
  const { line, col = 1 } = value as Record<string, unknown>;
  return { line: whole(line), col: whole(col) };
}
