/** Collects the secrets of one report, and hands out the masks that are made from them. */
import type { Range } from '../text/range';
import { environmentBaseline, type Baseline, type Environment } from './environment';
import { KnownValues } from './known-values';
import { combined, NO_SECRETS, type Secrets } from './secrets';

export class SecretCollector {
  /** The rules that the settings give, which know no values. */
  readonly configured: Secrets;
  /**
   * For code that copies a raw value. It is the only way into the collection: each secret that it replaces is added.
   * A copy cannot wait for the masking pass, since it cuts long texts, and a cut could part a secret from its key.
   */
  readonly recorder: Secrets;
  readonly #baseline: Baseline;
  readonly #values: KnownValues;

  constructor(configured: Secrets, environment: Environment, cwd: string) {
    this.configured = configured;
    this.#baseline = environmentBaseline(configured, environment, cwd);
    this.#values = new KnownValues(this.#baseline.ordinary);
    this.recorder = configured === NO_SECRETS ? configured : this.#newRecorder();
  }

  /** Grows whenever a value is collected. The environment's are not counted, since they are known from the start. */
  get count(): number {
    return this.#values.count;
  }

  /**
   * Masks by the rules and by the collected values, and collects nothing. While the collection is empty this is
   * the same object for every error, which the caches of excerpts need.
   */
  secrets(): Secrets {
    return this.count === 0 ? this.#baseline.secrets : this.addedTo(this.configured);
  }

  /** Masks the collected values and nothing else, for text that the rules have been applied to already. */
  valuesOnly(): Secrets {
    return this.addedTo(NO_SECRETS);
  }

  /** Masks what `other` does, and the collected values. */
  addedTo(other: Secrets): Secrets {
    return combined(other, other.find, (text) => this.#rangesIn(text));
  }

  /** Masks no mere part of a collected value. A client who saw a guess at a part masked could find the rest. */
  maskForClient(text: string): string {
    const wholeValues = (plain: string): Range[] =>
      this.#baseline.values.wholeRangesIn(plain).concat(this.#values.wholeRangesIn(plain));
    return combined(this.configured, this.configured.find, wholeValues).mask(text);
  }

  #rangesIn(text: string): Range[] {
    return this.#baseline.values.rangesIn(text).concat(this.#values.rangesIn(text));
  }

  #collectFrom(text: string): Range[] {
    const ranges = this.configured.find(text);
    for (const { start, end } of ranges) this.#values.add(text.slice(start, end));
    return ranges;
  }

  #newRecorder(): Secrets {
    const recorder = combined(
      this.configured,
      (text) => this.#collectFrom(text),
      (text) => this.#rangesIn(text),
    );
    recorder.hide = (value) => {
      this.#values.add(value);
      // A URL under a secret key has its password among its parts.
      this.#collectFrom(value);
      return this.configured.hide(value);
    };
    return recorder;
  }
}
