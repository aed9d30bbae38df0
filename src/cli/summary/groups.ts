import { LIMITS } from '../../resources/limits';
import type { Settings } from '../../settings/settings';
import type { Find } from '../log/find';
import { outlineOf, signatureOf } from '../log/signature';
import { Commonest } from './commonest';
import { exampleMaker, type Example, type ExampleMaker, type Output } from './examples';
import { instantOf, timeOf } from './times';
import { maskedMessage, Variants, type Variant } from './variants';

export interface Sighting {
  time?: string;
  /** Only where several files are read. */
  file?: string;
  /** Counts from 1. */
  line: number;
}

export interface Group {
  count: number;
  /** Whether earlier errors of the group may have gone uncounted. */
  lowerBound?: true;
  first: Sighting;
  last: Sighting;
  variants: Variant[];
  example: Example;
}

interface Tracked {
  first: Sighting;
  last: Sighting;
  variants: Variants;
  /** Only while the group is among the commonest. */
  example?: Example;
}

/** A log's errors, counted by their signatures. Only one of each is read and drawn. */
export class Groups {
  readonly #groups = new Commonest<Tracked>(LIMITS.logGroups, LIMITS.logGroups, (group) => {
    group.example = undefined;
  });
  readonly #settings: Settings;
  readonly #exampleOf: ExampleMaker;
  /** With a budget of its own, since rare errors may have spent the other before a common one comes. */
  readonly #lateExampleOf: ExampleMaker;
  total = 0;

  constructor(settings: Settings, output: Output) {
    this.#settings = settings;
    this.#exampleOf = exampleMaker(settings, output);
    this.#lateExampleOf = exampleMaker(settings, output);
  }

  get size(): number {
    return this.#groups.size;
  }

  /** The errors that no listed group counts. */
  get ungrouped(): number {
    return this.#groups.ranked().reduce((left, { count }) => left - count, this.total);
  }

  add(find: Find, file: string | undefined): void {
    const seen: Sighting = { time: timeOf(find), file, line: find.line };
    for (const error of distinct(find.errors)) {
      this.total++;
      const outline = outlineOf(error);
      const entry = this.#groups.add(signatureOf(error, outline), () => ({
        first: seen,
        last: seen,
        variants: new Variants(),
      }));
      if (!entry) continue;
      const { value: group, leads, count } = entry;
      widen(group, seen);
      if (leads) group.example ??= (count > 1 ? this.#lateExampleOf : this.#exampleOf)(error, find);
      group.variants.add(outline.message, () =>
        leads ? maskedMessage(outline.message, error, find, this.#settings) : undefined,
      );
    }
  }

  /** The commonest first, and else in the order in which they were met. */
  *byCount(): Iterable<Group> {
    for (const { count, exact, value } of this.#groups.ranked()) {
      const { first, last, variants, example } = value;
      const lowerBound = exact ? undefined : true;
      if (example) yield { count, lowerBound, first, last, variants: variants.list(exact), example };
    }
  }
}

/** A record can have one error twice, as a bare stack in its message and with its fields under `err`. */
function distinct(errors: object[]): object[] {
  if (errors.length === 1) return errors;
  const isBare = (error: object): boolean => Object.keys(error).length === 1;
  const stackOf = (error: object): string => signatureOf({}, outlineOf(error));
  const withFields = new Set(errors.filter((error) => !isBare(error)).map(stackOf));
  const kept = errors.filter((error) => !isBare(error) || !withFields.has(stackOf(error)));
  return [...new Map(kept.map((error) => [signatureOf(error), error])).values()];
}

/** Rotated files are often named newest first, so the times decide where they can be compared. */
function widen(group: Tracked, seen: Sighting): void {
  const instant = instantOf(seen.time);
  if (!(instant < instantOf(group.last.time))) group.last = seen;
  else if (instant < instantOf(group.first.time)) group.first = seen;
}
