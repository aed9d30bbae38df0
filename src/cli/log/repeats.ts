/** What `--collapse` takes for a repeat, and the line that it draws for one. */
import { LIMITS } from '../../resources/limits';
import type { Secrets } from '../../secrets/secrets';
import { visible } from '../../text/escapes';
import { cut } from '../../text/wording';
import { digest, outlineOf, signatureOf } from './signature';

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
 * Stricter than a summary's groups, since a repeat is not drawn. Another cause is another error, and a line
 * under the message's first may be one that something else logged in between.
 */
function keyOf(root: object): string {
  const parts: string[] = [];
  const errors = new Set<unknown>([root]);
  for (const error of errors) {
    if (typeof error !== 'object' || error === null) {
      parts.push(String(error));
      continue;
    }
    const { cause, errors: members, stack, message } = error as Record<string, unknown>;
    if (typeof stack === 'string' || typeof message === 'string') {
      const outline = outlineOf(error);
      const exact =
        outline.message.length > LIMITS.comparedMessage
          ? outline.message
          : outline.message.replace(/^.*/, '');
      parts.push(signatureOf(outline), outline.preamble, exact);
    }
    for (const related of [cause, members].flat()) if (related !== undefined) errors.add(related);
  }
  return digest(parts);
}
