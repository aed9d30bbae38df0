import { expect, test } from 'vitest';
import { nearestName } from '../../src/text/spelling.ts';

test.each([
  ['subTotal', ['total', 'subtotal'], 'subtotal'],
  ['mpa', ['pop', 'map'], 'map'],
  ['COUNT', ['mount', 'count'], undefined],
  ['Count', ['mount', 'count'], 'count'],
  ['lenght', ['height', 'length'], 'length'],
  ['cart', ['cart'], undefined],
  ['id', ['at', 'on'], undefined],
  ['order', ['customer'], undefined],
])('%s among %j is %s', (word, names, expected) => {
  expect(nearestName(word, names)).toBe(expected);
});

test('none is offered among 750 candidates', () => {
  const names = (count) => ['total', ...Array.from({ length: count - 1 }, (_, n) => `other${n}`)];
  expect([nearestName('totl', names(749)), nearestName('totl', names(750))]).toEqual(['total', undefined]);
});
