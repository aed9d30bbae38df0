/** Buffers and typed arrays as numbered rows, so that a diff of lines finds the place where two differ. */
import { inspect, types } from 'node:util';
import { counted } from '../text/wording';
import { printedClassName } from './contents';

type Numbers = ArrayLike<number | bigint>;

const PER_ROW = 10;
/** Rows kept before the first difference, when the start has to be cut. */
const LEAD = 3;

/** The numbers in a Buffer, a typed array, a DataView or an ArrayBuffer. */
export function numbersOf(value: unknown): Numbers | undefined {
  if (types.isTypedArray(value)) return value;
  if (types.isDataView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return types.isAnyArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

/** Where to start showing two lists of numbers, so that their first difference is among the `most` shown. */
export function startFor(actual: unknown, expected: unknown, most: number): number {
  const [a, b] = [numbersOf(actual), numbersOf(expected)];
  if (!a || !b) return 0;
  let at = 0;
  while (at < a.length && at < b.length && Object.is(a[at], b[at])) at++;
  return at < most ? 0 : (Math.floor(at / PER_ROW) - LEAD) * PER_ROW;
}

/** At most `most` numbers, starting at `from`. Undefined for a few, which read best as Node prints them. */
export function numberRows(value: object, from: number, most: number): string | undefined {
  const numbers = numbersOf(value);
  if (!numbers || numbers.length <= PER_ROW) return undefined;
  const bytes = Buffer.isBuffer(value) || numbers !== (value as unknown);
  const noun = bytes ? 'byte' : 'item';
  const print = (number: number | bigint): string =>
    bytes ? number.toString(16).padStart(2, '0') : inspect(number);
  const end = Math.min(numbers.length, from + most);
  const rows = from > 0 ? [`... ${counted(from, `unchanged ${noun}`)}`] : [];
  for (let start = from; start < end; start += PER_ROW) {
    const length = Math.min(PER_ROW, end - start);
    rows.push(`${start}: ${Array.from({ length }, (_, n) => print(numbers[start + n]!)).join(' ')}`);
  }
  if (end < numbers.length) rows.push(`... ${counted(numbers.length - end, `more ${noun}`)}`);
  return `${[`${printedClassName(value)}(${numbers.length}) [`, ...rows].join('\n  ')}\n]`;
}
