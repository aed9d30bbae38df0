import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, PRELOAD, require, ROOT, styled } from '../support/package.mjs';

const parse = (value) => styled().parse(value);
const render = (value) => styled({ theme: 'compact' }).render(value);
const inner = () => errorWith('deadlock', ['query (/srv/shop/db.js:3:4)'], {}, TypeError);
const outer = (appended, fields) => {
  const error = errorWith('cannot save', ['save (/srv/shop/a.js:1:2)'], fields);
  error.stack += appended;
  return error;
};

const ONCE = picture`
  ¦Error: cannot save
  ¦  - a.js:1 save  a.js:1:2
  ¦Caused by
  ¦TypeError: deadlock
  ¦  - db.js:3 query  db.js:3:4
`;

describe('a cause that is appended to the stack', () => {
  test('is a cause, of an error and of a stack as text', () => {
    const error = outer(`\nCaused by: ${inner().stack}`);
    expect(render(error)).toBe(ONCE);
    expect(render(error.stack)).toBe(ONCE);
    expect(parse(error).stack).toBe(error.stack);
  });

  test.each([inner().stack, String(inner()), inner().message])('%j is not drawn beside the field', (text) => {
    expect(render(outer(`\ncaused by: ${text}`, { cause: inner() }))).toBe(ONCE);
  });

  test('is kept when the field holds another', () => {
    const { trace, cause } = parse(outer('\nCaused by: a full disk', { cause: inner() }));
    expect([trace.at(-1).original, cause.message]).toEqual(['Caused by: a full disk', 'deadlock']);
  });

  test('is no error when it names none, and is masked', () => {
    const { cause } = parse(outer('\nCaused by: bad token=abc\nCaused by: RangeError: far'));
    expect(cause).toMatchObject({ message: 'bad token=[redacted]', notAnError: true });
    expect([cause.cause.kind, cause.cause.notAnError]).toEqual(['RangeError', undefined]);
  });

  test('is not looked for in the message', () => {
    const error = errorWith('a\nCaused by: b', ['f (/a.js:1:2)']);
    expect([parse(error).cause, parse(error.stack).cause]).toEqual([undefined, undefined]);
  });

  test('past the limit is counted', () => {
    const text = render(outer('\nCaused by: Error: again'.repeat(60)));
    expect(text.match(/again/g)).toHaveLength(50);
    expect(text).toMatch(/10 more causes$/);
  });

  test('by axios is drawn once', () => {
    const program = `${ROOT}/tests/fixtures/crashes/axios-refused.mjs`;
    const env = { STYLED_ERROR_THEME: 'verbose' };
    const { stderr } = spawnSync(process.execPath, ['-r', PRELOAD, program], { encoding: 'utf8', env });
    expect(stderr.match(/Caused by|afterConnect/g)).toEqual(['Caused by', 'afterConnect']);
  });
});

test("VError's cause is a cause, and not a field", () => {
  const VError = require('verror');
  const { cause, properties } = parse(new VError(inner(), 'cannot save'));
  expect([cause.kind, cause.message]).toEqual(['TypeError', 'deadlock']);
  expect(Object.keys(properties)).toEqual(['jse_shortmsg', 'jse_info']);
});

test('only a related value that is no error is marked', () => {
  const members = [{}, 42, 'text', null, inner(), inner().stack, { message: 'like one' }];
  const parsed = parse(new AggregateError(members, 'm', { cause: 42 }));
  expect(parsed.errors.map(({ notAnError }) => notAnError ?? false).join()).toBe(
    'true,true,true,true,false,false,false',
  );
  expect(parsed.cause).toMatchObject({ kind: 'Error', message: '42', notAnError: true });
  expect(parse(42).notAnError).toBeUndefined();
});
