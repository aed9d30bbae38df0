import { LIMITS } from '../../resources/limits';
import type { Find } from '../log/find';
import { outlineOf, signatureOf } from '../log/signature';
import type { Example, ExampleMaker } from './examples';
import { instantOf, timeOf } from './times';

export interface Sighting {
  time?: string;
  /** Only where several files are read. */
  file?: string;
  /** Counts from 1. */
  line: number;
}

export interface Group {
  count: number;
  first: Sighting;
  last: Sighting;
  example: Example;
}

/** A log's errors, counted by their signatures. Only the first of each is read and drawn. */
export class Groups {
  readonly #groups = new Map<string, Group>();
  readonly #exampleOf: ExampleMaker;
  total = 0;
  /** The errors that would have started a group past the limit. */
  ungrouped = 0;

  constructor(exampleOf: ExampleMaker) {
    this.#exampleOf = exampleOf;
  }

  get size(): number {
    return this.#groups.size;
  }

  add(find: Find, file: string | undefined): void {
    const seen: Sighting = { time: timeOf(find), file, line: find.line };
    // A record can have one error twice, as in its message and under `err`.
    const errors = new Map(find.errors.map((error) => [signatureOf(outlineOf(error)), error]));
    for (const [signature, error] of errors) {
      this.total++;
      const group = this.#groups.get(signature);
      if (group) count(group, seen);
      else if (this.size >= LIMITS.logGroups) this.ungrouped++;
      else
        this.#groups.set(signature, {
          count: 1,
          first: seen,
          last: seen,
          example: this.#exampleOf(error, find),
        });
    }
  }

  /** The commonest first, and else in the order in which they were met. */
  byCount(): Group[] {
    return [...this.#groups.values()].sort((a, b) => b.count - a.count);
  }
}

/** Rotated files are often named newest first, so the times decide where they can be compared. */
function count(group: Group, seen: Sighting): void {
  group.count++;
  const instant = instantOf(seen.time);
  if (!(instant < instantOf(group.last.time))) group.last = seen;
  else if (instant < instantOf(group.first.time)) group.first = seen;
}
