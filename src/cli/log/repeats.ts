/** What `--collapse` takes for a repeat, and the line that it draws for one. */
import { LIMITS } from '../../resources/limits';
import type { Secrets } from '../../secrets/secrets';
import { visible } from '../../text/escapes';
import { cut } from '../../text/wording';
import { digest, familyOf, outlineOf, signatureOf } from './signature';

const LONGEST_MESSAGE = 200;

/** Counts an error, and gives how often it has been seen. Past the limit, each new one is a first. */
export function repeatCounter(): (error: object) => number {
  const counts = new Map<string, number>();
  return (error) => {
    const key = keyOf(error);
    const count = (counts.get(key) ?? 0) + 1;
    if (count > 1 || counts.size < LIMITS.logGroups) counts.set(key, count);
    return count;
  };
}

/** It has the repeat's own message, since the ids in it are news. */
export function repeatLine(error: object, count: number, secrets: Secrets): string {
  const { kind, message, frames } = outlineOf(error);
  const title = message === '' ? `${kind} ${frames[0]?.trim() ?? ''}` : `${kind}: ${message}`;
  // A secret that was cut in two would not be found.
  const [line = ''] = secrets.mask(title).split(/\r?\n/, 1);
  return `${visible(cut(line.trimEnd(), LONGEST_MESSAGE))} (seen ${count} times)`;
}

/**
 * A summary's group, and the text that a repeat's line would lose: a line under the message's first may be
 * one that something else logged in between.
 */
function keyOf(error: object): string {
  const unshown = [...familyOf(error)].flatMap((member) => {
    const { preamble, message } = outlineOf(member);
    return [preamble, message.length > LIMITS.comparedMessage ? message : message.replace(/^.*/, '')];
  });
  return digest([signatureOf(error), ...unshown.filter((text) => text !== '')]);
}
