/** A user's secret key can hide a whole field. A fact has another name, and must not bring that field back. */
import { ownKeys, Shown } from '../../../trace/contents';
import type { ParsedError } from '../../../trace/model';
import { REDACTED } from '../../../secrets/secrets';
import { dataAt } from '../../shape';

/** Whether the copy of the field at this path, or of one above it, has texts and all of them are masked. */
export function isMasked({ properties }: ParsedError, ...path: string[]): boolean {
  return path.some((_, at) => {
    const texts = textsIn(dataAt(properties, ...path.slice(0, at + 1)), MOST_LEVELS);
    return texts.length > 0 && texts.every((text) => text === REDACTED);
  });
}

/** The thrown value's field, or its masked copy where that is all that may be shown. */
export function showableAt(parsed: ParsedError, ...path: string[]): unknown {
  return dataAt(isMasked(parsed, ...path) ? parsed.properties : parsed.error, ...path);
}

/** A filter can put anything among the copies, a cycle too. */
const MOST_LEVELS = 5;

function textsIn(copy: unknown, levels: number): string[] {
  if (typeof copy === 'string') return copy === '' ? [] : [copy];
  if (copy instanceof Shown) return String(copy) === REDACTED ? [REDACTED] : [];
  if (typeof copy !== 'object' || copy === null || levels === 0) return [];
  return ownKeys(copy).flatMap((key) => textsIn(dataAt(copy, key), levels - 1));
}
