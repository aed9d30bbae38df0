/** A pause takes as long as hundreds of throws, so a storm of them is sat out. */
import { clearTimeout, now, setTimeout } from './clock';

export const PAUSES_A_SECOND = 50;
/** The share of a pause's time that it takes when nothing is captured. */
export const BARE_PAUSE = 0.25;
/** In milliseconds. */
const REST = 2000;
/** V8 describes every frame at a pause. This many take as long as the rest of it. */
const FRAMES_A_PAUSE = 40;

export class Allowance {
  readonly #rest: (resting: boolean) => void;
  #since = 0;
  #spent = 0;
  #timer: NodeJS.Timeout | undefined;
  #restedUntil = -Infinity;

  /** `rest` is told when to stop the pauses, and when to let them come again. */
  constructor(rest: (resting: boolean) => void) {
    this.#rest = rest;
  }

  get isResting(): boolean {
    return this.#timer !== undefined;
  }

  /** An error is often reported a little after it is thrown. */
  get hasJustRested(): boolean {
    return this.isResting || now() - this.#restedUntil < REST;
  }

  spend(frames: number, share = 1): void {
    if (now() - this.#since > 1000) {
      this.#since = now();
      this.#spent = 0;
    }
    this.#spent += share * Math.max(1, frames / FRAMES_A_PAUSE);
    if (this.#spent < PAUSES_A_SECOND || this.isResting) return;
    this.#rest(true);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#restedUntil = now();
      this.#rest(false);
    }, REST).unref();
  }

  renew(): void {
    this.#spent = 0;
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}
