/** A message can quote a secret from a field that there is no room to show. */
import type { Secrets } from '../secrets/secrets';
import { Shown } from './contents';
import type { MirrorOptions } from './mirror';

/** The limits for a wider copy, which is made only so that the secrets meet what it masks. */
export function surveyLimits(secrets: Secrets): MirrorOptions {
  return { secrets, depth: 10, size: 40_000 };
}

/** Whether a copy has a stand-in for an object, or a count of the entries that it lacks. */
export function isPartial(copy: unknown): boolean {
  if (copy instanceof Shown) return /\d (?:more|fields?\]|items?\])/.test(copy.toString());
  if (typeof copy !== 'object' || copy === null) return false;
  return (copy instanceof Map ? [...copy.values()] : Object.values(copy)).some(isPartial);
}
