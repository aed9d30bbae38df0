/** A map that forgets its oldest entries once their weights pass a capacity. The newest always stays. */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, { value: Value; weight: number }>();
  readonly #capacity: number;
  #weight = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(key)?.value;
  }

  set(key: Key, value: Value, weight = 1): Value {
    this.#forget(key);
    if (this.#weight + weight > this.#capacity) {
      // Half at a time: finding the oldest entry of a Map gets slower with each one deleted before it.
      for (const oldest of this.#entries.keys()) {
        if (this.#weight + weight <= this.#capacity / 2) break;
        this.#forget(oldest);
      }
    }
    this.#entries.set(key, { value, weight });
    this.#weight += weight;
    return value;
  }

  #forget(key: Key): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}

/** A copy that stands alone. V8 keeps a whole string alive for as long as a cache holds a slice of it. */
export function detached(text: string): string {
  // Slicing a joined string first copies its parts into a new one.
  return ` ${text}`.slice(1);
}
