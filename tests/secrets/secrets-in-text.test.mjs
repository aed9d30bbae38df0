import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readsAsDiagnosis } from '../../src/secrets/prose';
import { createSecrets } from '../../src/secrets/secrets';

const SECRET = ['s3cr3t', 'Value'].join('');
const { cases } = JSON.parse(readFileSync(new URL('../cases/secrets-in-text.json', import.meta.url), 'utf8'));
const { mask } = createSecrets([]);

describe.each(Object.entries(cases))('%s', (_, rows) => {
  test.each(rows)('%j', (text, masked) => {
    expect(mask(text.replaceAll('§', SECRET))).toBe(masked);
    expect(mask(masked)).toBe(masked);
  });
});

test.each([
  ['pin: 1234', 'pin: [redacted]'],
  ['pin:1234', 'pin:[redacted]'],
  ['{"pin":1234}', '{"pin":[redacted]}'],
  ['<pin>1234</pin>', '<pin>[redacted]</pin>'],
])("a user's key is read in the same way in %s", (text, masked) => {
  expect(createSecrets(['pin']).mask(text)).toBe(masked);
});

test.each([
  ['Required', true],
  ['Invalid input: expected string, received undefined', true],
  ['Too small: expected string to have >=8 characters', true],
  ['Path `password` is required.', true],
  ['"password" is not allowed to be empty', true],
  ['Path `password` (`abc`) is shorter than the minimum allowed length (8).', false],
  ['Expected string, received 1234', false],
  ['correct horse battery staple', false],
  ['must love dogs', false],
  ['password', false],
  ['', false],
])('%j reads as a diagnosis: %s', (value, expected) => {
  expect(readsAsDiagnosis(value)).toBe(expected);
});
