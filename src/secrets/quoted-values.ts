/** Validators quote what they refuse in prose, where masking by key cannot find it. */
import { REDACTED } from './ranges';

/** What stands before and after a value in the validators' own messages, which may cut or escape it. */
const QUOTINGS: readonly (readonly [before: RegExp, after?: string])[] = [
  // Mongoose
  [/^Cast to \S+ failed for value /, ' (type '],
  [/^Path `[^`]*` \(`/, '`'],
  [/^Path `[^`]*` \((?!`)/, ') is '],
  [/^Path `[^`]*` is invalid \(/, ')'],
  [/^`/, '` is not a valid enum value'],
  [/^Validator failed for path `[^`]*` with value `/, '`'],
  // Joi
  [/with value "/, '" fails to match'],
  [/with value "/, '" matches the inverted'],
  // Yup
  [/but the final value was: /],
  // Valibot and Zod 3
  [/[Rr]eceived (?=["'])/],
];

const WORD = /[\p{L}\p{N}]/u;

/** Each value is also given to `hide`, so that it is known wherever else it stands. */
export function withoutValues(
  message: string,
  values: unknown[],
  path: readonly unknown[],
  hide: (value: string) => string,
): string {
  let masked = QUOTINGS.reduce((text, quoting) => withoutQuoted(text, quoting, hide), message);
  for (const value of values) {
    // To mask the field's own name would tell that it is the value.
    if (!['string', 'number', 'bigint'].includes(typeof value) || value === '' || path.includes(value))
      continue;
    hide(String(value));
    const parts = masked.split(REDACTED).map((part) => withoutWord(part, String(value)));
    masked = parts.join(REDACTED);
  }
  return masked;
}

function withoutQuoted(
  message: string,
  [before, after]: (typeof QUOTINGS)[number],
  hide: (value: string) => string,
): string {
  const found = before.exec(message);
  if (!found) return message;
  const start = found.index + found[0].length;
  const end = after === undefined ? message.length : message.lastIndexOf(after);
  if (end <= start) return message;
  const quoted = message.slice(start, end).replace(/^`?(["'])(.*)\1`?\.?$/s, '$2');
  // These tell that there was no value, and are words that other texts need.
  if (/^(?:undefined|null)$/.test(quoted)) return message;
  return message.slice(0, start) + hide(quoted) + message.slice(end);
}

/** A short value is also found inside other words, which are left whole. */
function withoutWord(text: string, word: string): string {
  return text.replaceAll(word, (_, at: number) =>
    word.length < 6 && WORD.test(text.charAt(at - 1) + text.charAt(at + word.length)) ? word : REDACTED,
  );
}
