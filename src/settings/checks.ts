/** Checks on what callers pass in. Each throws a `TypeError` that names the argument. */
import { inspect, types } from 'node:util';
import type { StyleInput } from '../style/compile';
import { didYouMean } from '../text/spelling';
import { cut } from '../text/wording';

export interface Check<Value> {
  /** Completes "… must be". */
  expected: string;
  test(value: unknown): value is Value;
}

export function check<Value>(expected: string, test: (value: unknown) => boolean): Check<Value> {
  return { expected, test: test as Check<Value>['test'] };
}

export function oneOf<const Value>(...values: Value[]): Check<Value> {
  return check(`one of ${values.map((value) => JSON.stringify(value)).join(', ')}`, (value) =>
    values.includes(value as Value),
  );
}

export const BOOLEAN = check<boolean>('true or false', (value) => typeof value === 'boolean');
export const TEXT = check<string>('a string', (value) => typeof value === 'string');
export const NAME = check<string>('a non-empty string', (value) => typeof value === 'string' && value !== '');
export const PATTERN = check<string | RegExp>(
  'a non-empty string or a RegExp',
  (value) => NAME.test(value) || types.isRegExp(value),
);
export const FUNCTION = check<never>('a function', (value) => typeof value === 'function');
export const COUNT = check<number>(
  'a whole number from 0',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
);
export const OBJECT = check<Record<string, unknown>>(
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
export const STYLE = check<StyleInput>(
  'a style object, a CSS string or a css sheet',
  (value) => TEXT.test(value) || OBJECT.test(value),
);

export function checked<Value>(value: unknown, { expected, test }: Check<Value>, name: string): Value {
  if (test(value)) return value;
  throw new TypeError(
    `${name} must be ${expected}, not ${cut(inspect(value, { depth: 0, breakLength: Infinity }), 80)}`,
  );
}

/** The entries of an options object that are set, once each key is known to be one of `known`. */
export function entriesOf(options: unknown, known: string[], owner: string): [string, unknown][] {
  const entries = Object.entries(checked(options, OBJECT, `${owner}: the options`));
  const unknown = entries.find(([key]) => !known.includes(key))?.[0];
  if (unknown !== undefined)
    throw new TypeError(`${owner}: unknown option "${unknown}".${didYouMean(unknown, known)}`);
  return entries.filter(([, value]) => value !== undefined);
}

/** An options object that has been tried against a check for each of its keys. */
export function checkedOptions<Options>(
  options: Options,
  checks: Record<keyof Options, Check<unknown>>,
  owner: string,
): Options {
  for (const [key, value] of entriesOf(options, Object.keys(checks), owner))
    checked(value, checks[key as keyof Options], `${owner}: "${key}"`);
  return options;
}
