/** The commonest messages of one group, which let a reader see a wrong merge. */
import { toMarkdown, toText } from '../../pipeline/outputs';
import { collectSecrets } from '../../pipeline/read';
import { detached } from '../../resources/bounded-cache';
import { LIMITS } from '../../resources/limits';
import type { Settings } from '../../settings/settings';
import { withoutColors } from '../../text/escapes';
import type { Find } from '../log/find';
import { prepare } from '../log/showing';
import { digest } from '../log/signature';
import { Commonest } from './commonest';
import { startOf } from './examples';

export interface Variant {
  /** Masked, and then cut. */
  message: string;
  count: number;
  lowerBound?: true;
}

const LONGEST_MESSAGE = 200;

export class Variants {
  readonly #messages = new Commonest<{ shown?: string }>(
    LIMITS.groupVariants,
    LIMITS.waitingVariants,
    forget,
  );

  /** Masking is slow, so `show` is called only for a message that would be listed. */
  add(message: string, show: () => string | undefined): void {
    const entry = this.#messages.add(digest([message.slice(0, LIMITS.comparedMessage)]), () => ({}));
    if (entry?.leads) entry.value.shown ??= show();
  }

  /** Messages that differ only in a secret, or past the cut, are listed as one. */
  list(isGroupExact: boolean): Variant[] {
    const variants = new Map<string, Variant>();
    for (const { value, count, exact } of this.#messages.ranked()) {
      if (value.shown === undefined) continue;
      const variant = variants.get(value.shown) ?? { message: value.shown, count: 0 };
      variant.count += count;
      // The messages that are not listed may read the same once they are masked or cut.
      const mayHaveTwins = this.#messages.hasOthers && /\[redacted\]|\.\.\.$/.test(value.shown);
      if (!exact || !isGroupExact || mayHaveTwins) variant.lowerBound = true;
      variants.set(value.shown, variant);
    }
    return [...variants.values()].sort((a, b) => b.count - a.count);
  }
}

function forget(message: { shown?: string }): void {
  message.shown = undefined;
}

/** The message may quote a secret of the error's fields, or of the record around it. */
export function maskedMessage(message: string, error: object, find: Find, given: Settings): string {
  const { collector } = prepare(find, given).settings;
  collectSecrets(error, collector);
  return detached(startOf(collector.secrets().mask(withoutColors(message)), LONGEST_MESSAGE));
}

/** A theme that hides the message must not have it printed under the example. */
export function showsMessages(settings: Settings, markdown: boolean): boolean {
  const probe = { name: 'Error', message: '271828', stack: 'Error: 271828' };
  return (markdown ? toMarkdown : toText)(probe, settings).includes(probe.message);
}
