import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, styled, trimLines } from '../support/package.mjs';

const FRAME = 'load (/srv/shop/cart.js:4:9)';
const render = (value, options) => styled(options).render(value);

describe('the header', () => {
  test('a message with a colon is whole', () => {
    expect(render(errorWith('Invalid port: 80a', [FRAME]))).toBe(picture`
      ¦  Error: Invalid port: 80a
      ¦
      ¦  - cart.js:4 load  cart.js:4:9
    `);
  });

  test('lines of a message that look like frames stay message', () => {
    expect(render(errorWith('child failed:\n    at step (/srv/child.js:2:2)\nretry later', [FRAME])))
      .toBe(picture`
      ¦  Error: child failed:
      ¦      at step (/srv/child.js:2:2)
      ¦  retry later
      ¦
      ¦  - cart.js:4 load  cart.js:4:9
    `);
  });

  test('a changed message is the current one', () => {
    const error = Object.assign(errorWith('old', [FRAME]), { message: 'new' });
    expect(render(error, { theme: 'compact' })).toBe('Error: new\n  old\n  - cart.js:4 load  cart.js:4:9');
  });

  test('a name and message that the stack does not have', () => {
    const error = Object.assign(new Error('no such column'), {
      name: 'DbError',
      stack: `Error\n    at ${FRAME}`,
    });
    expect(render(error, { theme: 'compact' })).toBe(
      'DbError: no such column\n  - cart.js:4 load  cart.js:4:9',
    );
  });

  test("the class's name stands in for Error", () => {
    class Timeout extends Error {}
    expect(styled().parse(new Timeout('late')).kind).toBe('Timeout');
  });

  test('a plain object with a kind and a wrapper', () => {
    expect(render({ kind: 'Custom', message: 'm', wrapper: 'Unhandled rejection' })).toBe(
      '  Unhandled rejection Custom: m',
    );
  });

  test("an error's own kind is a field, not its name", () => {
    expect(render(errorWith('m', [], { kind: 'required' }))).toBe("  Error: m\n    kind: 'required'");
  });

  test('a stack that is no stack is kept as it is', () => {
    const error = Object.assign(new Error('bad token'), {
      stack: '/srv/view.tpl:2:9: bad token\nlet x = @\n        ^',
    });
    expect(render(error, { width: 40 })).toBe(picture`
      ¦  Error: bad token
      ¦
      ¦  /srv/view.tpl:2:9: bad token
      ¦  let x = @
      ¦          ^
    `);
  });

  test('an error that has been through JSON has the name in its stack', () => {
    expect(styled().parse({ message: 'bad', stack: `TypeError: bad\n    at ${FRAME}` }).kind).toBe(
      'TypeError',
    );
  });

  test('a string that is wholly a stack is read as one, with its code', () => {
    expect(styled().parse(`TypeError [ERR_X]: bad\n    at ${FRAME}`)).toMatchObject({
      kind: 'TypeError',
      message: 'bad',
      code: 'ERR_X',
      trace: [{ what: 'load' }],
    });
  });
});

describe.each(['css', 'renderkid'])('a message on the %s engine', (engine) => {
  const shown = (message, options) => trimLines(render(errorWith(message), { engine, ...options }));

  test('markup and entities stay text', () => {
    const message = 'expected <div> &amp; Map<string, T> &nl; &sp; "q" <red>x</red> \u00a0 \ue0000041';
    expect(shown(message)).toBe(`  Error: ${message}`);
  });

  test('indentation, blank lines, tabs and CRLF keep their shape', () => {
    expect(shown('a\r\n    b\r\n\r\nc\td')).toBe('  Error: a\n      b\n\n  c       d');
  });

  test('colour codes show with colours on, and go with them off', () => {
    expect(shown('a \x1b[32mgreen\x1b[39m b')).toBe('  Error: a green b');
    expect(shown('a \x1b[32mgreen\x1b[39m b', { colors: 1 })).toMatch(/\x1b\[32mgreen/);
  });

  test('other escapes are spelt out', () => {
    expect(shown('\x1b[2J \x1b]0;title\x07 a\rb \u202eevil \x9b')).toBe(
      '  Error: \\x1b[2J \\x1b]0;title\\x07 a\\rb \\u202eevil \\x9b',
    );
  });

  test('a long URL stays in one piece', () => {
    const url = `https://shop.example/${'a'.repeat(99)}`;
    expect(shown(`see ${url} now`, { width: 60 })).toBe(`  Error: see\n  ${url}\n  now`);
  });

  test('nothing wraps in a pipe', () => {
    expect(shown('word '.repeat(100).trim())).toBe(`  Error: ${'word '.repeat(100).trim()}`);
  });
});

describe('odd errors', () => {
  test.each([
    [
      'from another realm',
      () => runInNewContext('new TypeError("odd")', {}, { displayErrors: false }),
      'TypeError',
    ],
    ['a DOMException', () => new DOMException('odd', 'AbortError'), 'AbortError'],
    ['frozen', () => Object.freeze(new RangeError('odd')), 'RangeError'],
  ])('%s', (_, make, kind) => {
    const error = make();
    const before = Object.getOwnPropertyDescriptors(error);
    const parsed = styled().parse(error);
    expect(parsed).toMatchObject({ kind, message: 'odd' });
    expect(parsed.trace.length).toBeGreaterThan(0);
    expect(render(error)).toContain(`${kind}: odd`);
    expect(Object.getOwnPropertyDescriptors(error)).toEqual(before);
  });

  test.each([[undefined], [['at a (/a.js:1:1)']], [42], ['Error: m']])(
    'a stack of %j gives no frames',
    (stack) => {
      expect(render(Object.assign(new Error('m'), { stack }))).toBe('  Error: m');
    },
  );

  test('a getter that throws is marked, and an own getter is not run', () => {
    const error = errorWith('m', [FRAME]);
    const get = () => expect.fail('no access');
    Object.defineProperties(error, { message: { get }, lazy: { get, enumerable: true } });
    expect(render(error, { theme: 'compact' })).toBe(
      'Error: [unreadable: no access]\n  m\n  lazy: [Getter]\n  - cart.js:4 load  cart.js:4:9',
    );
  });

  test('a revoked proxy, thrown or as a field', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(render(proxy)).toMatch(/^ {2}Error: \[unreadable: .*revoked\]$/);
    expect(render(errorWith('m', [], { proxy, port: 1 }))).toMatch(
      /^ {2}Error: m\n {4}proxy: \[unreadable: .*revoked\]\n {4}port: 1$/,
    );
  });
});

test.each([
  [null, 'null'],
  [undefined, 'undefined'],
  ['text', "'text'"],
  [42, '42'],
  [1n, '1n'],
  [Symbol('s'), 'Symbol(s)'],
  [{ status: 402 }, '{ status: 402 }'],
  [Object.create(null), '[Object: null prototype] {}'],
  [[1, 'a'], "[ 1, 'a' ]"],
  [((self) => Object.assign(self, { self }))({}), '{ self: [Circular] }'],
])('thrown value %# is inspected as %s', (value, shown) => {
  expect(render(value)).toBe(`  Error: ${shown}`);
  expect(JSON.parse(JSON.stringify(styled().parse(value)))).toMatchObject({ message: shown, trace: [] });
});

test('the model holds the original, out of sight of JSON', () => {
  const error = errorWith('m');
  const parsed = styled().parse(error);
  expect(parsed.error).toBe(error);
  expect(Object.keys(parsed)).not.toContain('error');
});

test('a model can be edited and then rendered', () => {
  const instance = styled();
  expect(instance.render(Object.assign(instance.parse(errorWith('m')), { message: 'edited' }))).toBe(
    '  Error: edited',
  );
});
