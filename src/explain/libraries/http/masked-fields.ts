/** A user's secret key can hide a whole field. A fact has another name, and must not bring that field back. */
import { REDACTED } from '../../../secrets/secrets';
import type { ParsedError } from '../../../trace/model';
import type { Surroundings } from '../../explainer';
import { dataAt } from '../../../inspect/properties';

/** The thrown value's field, or its masked copy where that is all that may be shown. */
export function showableAt(parsed: ParsedError, { isSecret }: Surroundings, path: string[]): unknown {
  const value = dataAt(parsed.error, ...path);
  return value != null && path.some(isSecret) ? (dataAt(parsed.properties, ...path) ?? REDACTED) : value;
}
