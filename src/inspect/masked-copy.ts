/**
 * Copies of an error's fields that are bounded, masked and safe for JSON, and that `util.inspect` prints
 * as it would the originals. No getter runs.
 */
import { inspect, types, type InspectOptions } from 'node:util';
import { LIMITS } from '../resources/limits';
import { cut } from '../text/wording';
import { Holes, ownValue, Placeholder, STANDS_FOR, unreadable } from './placeholder';
import { closed, contentsOf, isHeaderList, printedClassName, type Contents, type Listings } from './contents';
import { define, holdsProcess, isError } from './properties';
import { Copier, type CopyPolicy, type Member, type Opened, type Visit } from './copy';
import { numberRows, numbersOf } from './number-rows';
import { memberJudge, type Holder } from '../secrets/members';
import { withoutValues } from '../secrets/quoted-values';
import type { Secrets } from '../secrets/secrets';
import { isHidden, type Secrecy } from '../secrets/structure';

export interface CopyOptions {
  secrets: Secrets;
  /** How many levels of objects are opened. */
  depth: number;
  /** Roughly how many characters the nested values may take together. */
  size: number;
  /** The most characters of one string, where that is less than a field's. */
  longestText?: number;
  /** For a copy that is to be compared: what stands for a secret. An object met twice is then opened twice. */
  standIn?(secret: string): string;
  /** For such a copy of a Buffer or a typed array: the first index that is shown. */
  numbersFrom?: number;
  listings?: Listings;
}

/** Where a value stands: under which key. */
interface Position {
  secrecy: Secrecy;
  key?: unknown;
}

/** One long string must not starve the fields after it. */
const MOST_CHARGED = 200;
/** An object with more entries than this is opened only once. */
const SMALL = 8;
/** What is compared of each Buffer once the limit is spent. */
const FEW_NUMBERS = 50;
/** A class's own inspector is asked for another level only while its text stays within this. */
const LONGEST_INSPECTED = 4000;

export function copyFields(
  owner: object,
  keys: (string | symbol)[],
  options: CopyOptions,
): Record<string, unknown> {
  const policy = new MaskingPolicy(options);
  const copier = new Copier(policy);
  const root: Visit<Position> = { value: owner, depth: 0, context: { secrecy: 'open' }, parent: undefined };
  const fields: Record<string, unknown> = {};
  const judge = memberJudge(holderOf(root), options.secrets);
  for (const [index, key] of keys.entries()) {
    const name = policy.nameOf(key);
    const value = ownValue(owner, key);
    const position = { secrecy: judge.secrecyOf(name, value, index), key };
    copier.add(value, position, root, (copy) => define(fields, name, copy));
  }
  copier.finish();
  return fields;
}

export function copyValue(value: unknown, options: CopyOptions): unknown {
  return copyFields({ value }, ['value'], options).value;
}

/** A copy as text. It is bounded already, so `inspect` must not cut it again. */
export function printCopy(copy: unknown, layout?: InspectOptions): string {
  return inspect(copy, { depth: null, maxArrayLength: null, maxStringLength: null, ...layout });
}

class MaskingPolicy implements CopyPolicy<Position> {
  readonly #options: CopyOptions;
  readonly #opened = new Set<object>();
  #room: number;
  #numbersLeft: number = LIMITS.diffNumbers;

  constructor(options: CopyOptions) {
    this.#options = options;
    this.#room = options.size;
  }

  nameOf(key: string | symbol): string {
    return typeof key === 'symbol' ? `[${this.#text(key.toString())}]` : this.#text(key);
  }

  placeholder(text: string): Placeholder {
    return new Placeholder(text);
  }

  unreadable(thrown: unknown): Placeholder {
    return new Placeholder(this.#text(unreadable(thrown)));
  }

  /** A list in a field is no level of its own, so that `{ errors: [{ message }] }` shows its message. */
  sharesLevel(value: object, holder: object): boolean {
    return !types.isProxy(value) && Array.isArray(value) && !Array.isArray(holder);
  }

  #text(text: string): string {
    // The slack lets a secret that straddles the cut be seen whole.
    const near = text.slice(0, 2 * LIMITS.propertyString);
    const masked = this.#options.secrets.mask(near);
    const longest = this.#options.longestText ?? LIMITS.propertyString;
    return cut(masked === near ? text : masked + text.slice(near.length), longest);
  }

  #hidden(secret: string): string {
    const hidden = this.#options.secrets.hide(secret);
    return this.#options.standIn?.(secret) ?? hidden;
  }

  /** Masked keys are numbered, or each entry would replace the one before it. */
  #hiddenKey(key: string, ordinal: number): string {
    const hidden = this.#hidden(key);
    return ordinal > 1 && !this.#options.standIn ? `${hidden} ${ordinal}` : hidden;
  }

  primitive(value: unknown, { secrecy }: Position): unknown {
    if (typeof value !== 'function' && isHidden(value, secrecy)) {
      const hidden = this.#hidden(String(value));
      return typeof value === 'string' ? hidden : new Placeholder(hidden);
    }
    if (typeof value === 'string') return this.#text(value);
    if (typeof value === 'bigint' || typeof value === 'symbol')
      return new Placeholder(this.#text(inspect(value)));
    if (typeof value !== 'function') return value;
    const name = types.isProxy(value) ? '' : ownValue(value, 'name');
    return new Placeholder(
      typeof name === 'string' && name ? `[Function: ${this.#text(name)}]` : '[Function (anonymous)]',
    );
  }

  summary({ value, depth, context: { secrecy } }: Visit<Position>): Placeholder | undefined {
    const { listings } = this.#options;
    const secret = secrecy !== 'open';
    const shown = (text: string): Placeholder =>
      new Placeholder(secret ? this.#hidden(text) : this.#text(text));
    // Node shows only the first bytes or items, which would hide a later difference.
    const rows = this.#options.standIn && this.#numberRows(value);
    if (rows) return secret ? shown(rows) : new Placeholder(rows);
    if (value instanceof Holes) return new Placeholder(value.toString());
    const standsFor = ownValue(value, STANDS_FOR);
    if (typeof standsFor === 'string') return shown(standsFor);
    if (value instanceof Placeholder || value instanceof URL) return shown(value.toString());
    if (
      ArrayBuffer.isView(value) ||
      types.isAnyArrayBuffer(value) ||
      types.isBoxedPrimitive(value) ||
      types.isPromise(value)
    ) {
      return shown(inspect(value, { depth: 0, breakLength: Infinity, compact: true }));
    }
    if (types.isDate(value) || types.isRegExp(value))
      return new Placeholder(this.#text(inspect(value, { depth: 0 })));
    if (this.#opened.has(value)) return new Placeholder('[shown elsewhere]');
    if (holdsProcess(value, { asksProxy: true }))
      return new Placeholder(`[${this.#text(closed(value, listings))}]`);
    // A class with its own inspector has chosen what to hide.
    const custom =
      !isHeaderList(value) && typeof (value as Record<symbol, unknown>)[inspect.custom] === 'function';
    const inspected = custom && !isError(value);
    if (depth > this.#options.depth || this.#room <= 0) {
      // An error's headline can quote the secret.
      const bare = inspected || (secret && isError(value));
      return new Placeholder(`[${this.#text(bare ? printedClassName(value) : closed(value, listings))}]`);
    }
    if (!inspected) return undefined;
    const text = ownText(value, this.#options.depth - depth);
    this.#room -= Math.min(text.length, this.#options.size / 4);
    return shown(text);
  }

  #numberRows(value: object): string | undefined {
    const rows = numberRows(value, this.#options.numbersFrom ?? 0, Math.max(this.#numbersLeft, FEW_NUMBERS));
    this.#numbersLeft -= numbersOf(value)?.length ?? 0;
    return rows;
  }

  open(visit: Visit<Position>, waiting: number): Opened<Position> {
    const { standIn, listings } = this.#options;
    const contents = contentsOf(visit.value, !standIn, listings);
    if (contents.size > SMALL && !standIn) this.#opened.add(visit.value);
    // Half of the room is left for the objects that wait.
    const floor = waiting > 1 && this.#room < Infinity ? this.#room / 2 : 0;
    return { copy: contents.copy, size: contents.size, members: this.#members(visit, contents, floor) };
  }

  *#members(
    visit: Visit<Position>,
    { entries, size, copy }: Contents,
    floor: number,
  ): Iterable<Member<Position>> {
    const { value: owner, context } = visit;
    const { secrets } = this.#options;
    const isSecretError = context.secrecy !== 'open' && context.secrecy !== 'named' && isError(owner);
    const above = isSecretError ? 'error' : context.secrecy;
    const items: unknown[] = [];
    const list = Array.isArray(copy) ? { length: size, at: (index: number) => items[index] } : undefined;
    const judge = memberJudge(holderOf(visit, above, list), secrets);
    let hiddenKeys = 0;
    let index = 0;
    for (const [key, item] of entries) {
      if (this.#room <= floor && index > 0) return;
      const name = typeof key === 'string' || typeof key === 'symbol' ? this.nameOf(key) : key;
      items[index] = item;
      const secrecy = judge.secrecyOf(name, item, index);
      const shownName = judge.hidesKey(key) ? this.#hiddenKey(String(key), ++hiddenKeys) : name;
      const value =
        above === 'error' && name === 'message' && typeof item === 'string'
          ? withoutValues(item, [ownValue(owner, 'value')], [context.key], (text) => secrets.hide(text))
          : item;
      this.#room -= 2 + (typeof name === 'string' ? name.length + 2 : 0) + sizeOf(item);
      const count = !types.isProxy(item) && item instanceof Holes ? item.count : 1;
      const copiedKey = typeof shownName === 'string' ? shownName : this.#mapKey(shownName);
      yield { key: copiedKey, value, context: { secrecy, key }, count };
      index += count;
    }
  }

  #mapKey(key: unknown): unknown {
    if (typeof key !== 'object' || key === null) return this.primitive(key, { secrecy: 'open' });
    const standsFor = ownValue(key, STANDS_FOR);
    if (typeof standsFor === 'string') return new Placeholder(this.#text(standsFor));
    if (this.#options.depth <= 1) return new Placeholder(`[${printedClassName(key)}]`);
    const copy = copyValue(key, { ...this.#options, depth: 1, size: MOST_CHARGED });
    return new Placeholder(inspect(copy, { breakLength: Infinity, compact: true }));
  }
}

function holderOf(
  { value, context: { key }, parent }: Visit<Position>,
  secrecy: Secrecy = 'open',
  items?: Holder['items'],
): Holder {
  const field = (name: string): unknown => ownValue(value, name);
  return { secrecy, key, items, field, sibling: (name) => parent && ownValue(parent.value, name) };
}

/** What a class's own inspector says. It is asked for one line, on which a secret stands beside its key. */
function ownText(value: object, levels: number): string {
  const at = (depth: number): string => inspect(value, { depth, breakLength: Infinity, compact: true });
  let text = at(1);
  for (
    let depth = 2;
    depth <= levels && text.length < LONGEST_INSPECTED && /\[[A-Z]\w*\]/.test(text);
    depth++
  ) {
    const deeper = at(depth);
    if (deeper.length > LONGEST_INSPECTED) break;
    text = deeper;
  }
  return text;
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return Math.min(value.length + 2, MOST_CHARGED);
  if (typeof value === 'function') return 24;
  return typeof value === 'object' ? 12 : 5;
}
