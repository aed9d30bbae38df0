/** Finds the commonest keys of a stream in bounded memory. */

export interface Entry<Value> {
  readonly value: Value;
  /** Never more than the true count. */
  count: number;
  /** False if the key may have been met and forgotten before this count began. */
  readonly exact: boolean;
  /** Whether it is among the commonest so far. */
  leads: boolean;
  /** How many more purges it outlasts while it waits. */
  credit: number;
}

/**
 * The first keys lead. Any other waits, and changes places with the rarest leader once it is commoner. When
 * too many wait, the rare ones are forgotten, by the Misra-Gries algorithm.
 */
export class Commonest<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  readonly #leaders: Entry<Value>[] = [];
  readonly #mostLeading: number;
  readonly #mostWaiting: number;
  readonly #onDemoted: ((value: Value) => void) | undefined;
  /** No leader's count is lower. */
  #floor = 0;
  /** The indexes of the leaders that had that count when it was taken. */
  #rarest: number[] = [];
  #hasForgotten = false;

  constructor(mostLeading: number, mostWaiting: number, onDemoted?: (value: Value) => void) {
    this.#mostLeading = mostLeading;
    this.#mostWaiting = mostWaiting;
    this.#onDemoted = onDemoted;
  }

  get size(): number {
    return this.#leaders.length;
  }

  /** Whether any key but the leaders has been met. */
  get hasOthers(): boolean {
    return this.#hasForgotten || this.#entries.size > this.size;
  }

  /** Counts a key. It gives undefined for a new one that there is no room for. */
  add(key: string, create: () => Value): Entry<Value> | undefined {
    const entry = this.#entries.get(key) ?? this.#admit(key, create);
    if (!entry) return undefined;
    entry.count++;
    entry.credit++;
    if (!entry.leads) this.#promote(entry);
    return entry;
  }

  /** The leaders, the commonest first, and else in the order in which they were met. */
  ranked(): Entry<Value>[] {
    return [...this.#entries.values()].filter(({ leads }) => leads).sort((a, b) => b.count - a.count);
  }

  #admit(key: string, create: () => Value): Entry<Value> | undefined {
    const exact = !this.#hasForgotten;
    const capacity = this.#mostLeading + this.#mostWaiting;
    if (this.#entries.size >= capacity) this.#purge();
    if (this.#entries.size >= capacity) return undefined;
    const entry = { value: create(), count: 0, exact, leads: this.size < this.#mostLeading, credit: 0 };
    this.#entries.set(key, entry);
    if (entry.leads) this.#leaders.push(entry);
    return entry;
  }

  #purge(): void {
    this.#hasForgotten = true;
    for (const [key, entry] of this.#entries)
      if (!entry.leads && --entry.credit <= 0) this.#entries.delete(key);
  }

  #promote(entry: Entry<Value>): void {
    while (entry.count > this.#floor) {
      const index = this.#rarest.pop();
      const leader = index === undefined ? undefined : this.#leaders[index];
      if (index === undefined || leader === undefined) this.#findRarest();
      else if (leader.count === this.#floor) {
        leader.leads = false;
        entry.leads = true;
        this.#leaders[index] = entry;
        this.#onDemoted?.(leader.value);
        return;
      }
    }
  }

  #findRarest(): void {
    this.#floor = this.#leaders.reduce((least, { count }) => Math.min(least, count), Infinity);
    this.#rarest = [];
    for (const [index, { count }] of this.#leaders.entries())
      if (count === this.#floor) this.#rarest.push(index);
  }
}
