import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { maskModel } from '../../src/pipeline/mask-model';
import { SecretCollector } from '../../src/secrets/collector';
import { createSecrets } from '../../src/secrets/secrets';
import { emptyError } from '../../src/trace/read-value';
import { errorWith, styled } from '../support/package.mjs';

const SECRET = 'k7Qz9x4Lm2Tb';
const newCollector = () => new SecretCollector(createSecrets([]), {}, '/srv/shop');

test('only the recorder adds to the collection', () => {
  const collector = newCollector();
  collector.recorder.hide('Zq8xK4mPv7Rt');
  for (const secrets of [collector.secrets(), collector.valuesOnly(), collector.addedTo(createSecrets([]))]) {
    secrets.mask(`password=${SECRET}`);
    secrets.hide(SECRET);
  }
  collector.maskForClient(`password=${SECRET}`);
  expect(collector.secrets().mask(`got ${SECRET}`)).toBe(`got ${SECRET}`);
  collector.recorder.mask(`password=${SECRET}`);
  expect(collector.secrets().mask(`got ${SECRET}`)).toBe('got [redacted]');
});

test('the pass masks a text and a snippet wherever they stand in the details, and takes no fact for a snippet', () => {
  const collector = newCollector();
  collector.recorder.hide(SECRET);
  const snippet = (text, start) => ({ text, labels: [{ start, end: start + 4 }] });
  const details = (word, start, factStart) => ({
    steps: [{ text: `from ${word}`, source: snippet(`${word} here`, start) }],
    facts: { issue: snippet(`${word} here`, factStart) },
  });
  const parsed = { ...emptyError(undefined, 'Error', ''), details: details(SECRET, 13, 13) };
  maskModel(parsed, collector.valuesOnly());
  expect(parsed.details).toEqual(details('[redacted]', 11, 13));
});

test('what a parsed error keeps for drawing is not printed with it', () => {
  const parsed = styled().parse(errorWith('refused', [], { password: SECRET }));
  expect(Reflect.ownKeys({ ...parsed })).toEqual(Object.keys(parsed));
  expect(inspect(parsed, { depth: null })).not.toMatch(/collector|sources|k7Qz/);
});

test("a parsed error's own secrets go with it to another instance", () => {
  const parsed = styled().parse(errorWith('refused', [], { password: SECRET }));
  const other = styled({ redact: ['pin'] }).use({ name: 'echo', section: () => ['p', `sent ${SECRET}`] });
  expect(other.render(parsed)).toContain('sent [redacted]');
});
