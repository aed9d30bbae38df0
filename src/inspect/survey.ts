/** A message can quote a secret from a field that there is no room to show. */
import { isSameList } from '../resources/same-list';
import type { Secrets } from '../secrets/secrets';
import { ownValue, Placeholder } from './placeholder';
import { type Listings } from './contents';
import { copyFields, type CopyOptions } from './masked-copy';

/** The limits for a wider copy, which is made only so that the secrets meet what it masks. */
export function surveyLimits(secrets: Secrets): CopyOptions {
  return { secrets, depth: 10, size: 40_000 };
}

/** Surveys the errors of one reading, which may all hold the same huge objects. */
export class Surveyor {
  readonly listings: Listings = new Map();
  readonly #secrets: Secrets;
  /** The keys and the objects of the last survey. */
  #last: unknown[] = [];

  constructor(secrets: Secrets) {
    this.#secrets = secrets;
  }

  survey(error: object, keys: (string | symbol)[]): void {
    const holdsObject = (key: string | symbol): boolean => typeof ownValue(error, key) === 'object';
    const objects = keys.filter(holdsObject).flatMap((key) => [key, ownValue(error, key)]);
    const subject = [ownValue(error, 'name'), ...objects];
    // The other fields take none of the room, so the same objects would give away the same secrets.
    const unmet = isSameList(subject, this.#last) ? keys.filter((key) => !holdsObject(key)) : keys;
    this.#last = subject;
    copyFields(error, unmet, { ...surveyLimits(this.#secrets), listings: this.listings });
  }
}

/** Whether a copy has a stand-in for an object, or a count of the entries that it lacks. */
export function isPartial(copy: unknown): boolean {
  if (copy instanceof Placeholder) return /\d (?:more|fields?\]|items?\])/.test(copy.toString());
  if (typeof copy !== 'object' || copy === null) return false;
  return (copy instanceof Map ? [...copy.values()] : Object.values(copy)).some(isPartial);
}
