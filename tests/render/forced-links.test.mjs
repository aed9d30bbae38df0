import { afterEach, expect, test, vi } from 'vitest';
import { errorWith, styled } from '../support/package.mjs';

afterEach(() => vi.unstubAllEnvs());

const UNSET = ['FORCE_COLOR', 'NO_COLOR', 'FORCE_HYPERLINK', 'CI', 'TMUX', 'STY'];

test.each([
  [{ FORCE_HYPERLINK: '1', NO_COLOR: '1' }, {}, { links: true, colors: false }],
  [{ FORCE_HYPERLINK: '1' }, { stream: {} }, { links: true, colors: false }],
  [{ FORCE_HYPERLINK: '1' }, { colors: false }, { links: false, colors: false }],
  [{ FORCE_HYPERLINK: '1' }, { links: false }, { links: false, colors: true }],
  [{ FORCE_HYPERLINK: '0' }, {}, { links: false, colors: true }],
  [{ NO_COLOR: '1' }, {}, { links: false, colors: false }],
  [{}, {}, { links: true, colors: true }],
])('in a terminal that has links, %j with the options %j gives %j', (environment, options, expected) => {
  for (const name of UNSET) vi.stubEnv(name, environment[name]);
  vi.stubEnv('TERM_PROGRAM', 'WezTerm');
  const text = styled({ colors: undefined, stream: { isTTY: true }, ...options }).render(
    errorWith('boom', ['load (/srv/shop/cart.js:4:9)']),
  );
  expect({ links: text.includes('\x1b]8;;file://'), colors: text.includes('\x1b[') }).toEqual(expected);
});
