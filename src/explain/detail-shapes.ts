/** The checks that every part of the details shares. */

export class InvalidDetail extends Error {}

export function string(value: unknown): string {
  if (typeof value !== 'string') throw new InvalidDetail('must be a string');
  return value;
}

export function record(value: unknown): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new InvalidDetail('must be an object');
  return value as Record<string, unknown>;
}
