import { createHash } from 'node:crypto';
import type { Rule, User } from './types.ts';

const operators: Record<string, (actual: string, values: string[]) => boolean> = {
  oneOf: (actual, values): boolean => values.includes(actual),
  matches: (actual, values): boolean => values.some((value) => new RegExp(value).test(actual)),
};

export function passes(rule: Rule, user: User): boolean {
  const actual = user.traits[rule.attribute] ?? '';
  return operators[rule.op](actual.toLowerCase(), rule.values);
}

export function bucket(key: string, user: User): number {
  const digest = createHash('sha1').update(`${key}:${user.id}`).digest();
  return digest.readUInt32BE(0) % 100;
}
