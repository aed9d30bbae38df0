import assert from 'node:assert';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, runs, styled } from '../support/package.mjs';

const FRAME = '\n    at f (/srv/shop/a.js:1:2)';
const parse = (value) => styled().parse(value);
const render = (value) => styled({ theme: 'compact' }).render(value);
const edited = (top, message, fields) => errorWith(message, [], { stack: top + FRAME, ...fields });
const thrownBy = (run) => {
  try {
    run();
  } catch (error) {
    void error.stack;
    return error;
  }
};

describe('text that only the stack has', () => {
  test('the first message stands under the one that replaced it', () => {
    expect(render(edited('Error: old\nQuery: select 1', 'Import failed'))).toBe(picture`
      ¦Error: Import failed
      ¦  old
      ¦  Query: select 1
      ¦  - a.js:1 f  a.js:1:2
    `);
  });

  test.each([
    ['Error: Request failed (status 503)', 'Request failed', '… (status 503)'],
    ['Error: while saving: disk full', 'disk full', 'while saving: …'],
    ['Error: Request failed (status 503) for Ada', 'Request failed for Ada', '… (status 503) …'],
    ['Error: disk full', 'while saving: disk full', undefined],
    ['Error: disk full', 'cannot save (disk full), giving up', undefined],
    ['Error: a\nb', 'first: a\nb, at last', undefined],
    ['Error: old\nQuery: select 1', 'while saving: old', 'Query: select 1'],
    ['Error: old\nshared', 'new\nshared', 'old'],
    ['Error: port 80', 'port 8080', 'port 80'],
    ['Error: \x1b[31mred\x1b[39m', 'very red', undefined],
    ['Error', 'set later', undefined],
    ['Error\nold', 'new', 'old'],
    ['TypeError: same', 'same, a TypeErrors case', 'TypeError: …'],
    ['TypeError: old', 'new', 'TypeError: old'],
    ['TypeError: same', 'same', 'TypeError: …'],
    ['Error [E_GONE]: same', 'same', 'Error [E_GONE]: …'],
    ['an odd name: same', 'same', 'an odd name: …'],
  ])('%j with the message %j keeps %j', (top, message, preamble) => {
    expect(parse(edited(top, message)).preamble).toBe(preamble);
  });

  test('the name of a parent class is not news', () => {
    class Invalid extends TypeError {}
    const error = errorWith('m', [], { name: 'Invalid' }, Invalid);
    expect(render(error)).toBe('Invalid: m');
  });

  test('a first message that ends like a position is no place', () => {
    expect(parse(edited('Error: cannot reach db:5432', 'new')).site).toBeUndefined();
  });

  test.each([
    ['Error: postgres://app:hunter2@db', 'new', 'postgres://app:[redacted]@db'],
    ['Error: password: hunter', 'new', 'password: [redacted]'],
    ['Error: bad token=hunter2', 'bad token', '…=[redacted]'],
    ['Error: while reading password: hunter', 'password: hunter', 'while reading …'],
  ])('%j is masked', (top, message, preamble) => {
    expect(parse(edited(top, message)).preamble).toBe(preamble);
  });

  test('the stack in the model masks a first message too', () => {
    expect(parse(edited('Error: password: hunter', 'new')).stack).toBe(`Error: password: [redacted]${FRAME}`);
  });

  test("an assertion's first message repeats neither its diff nor its secrets", () => {
    for (const actual of [{ total: 1 }, { secret: ['hunter2'] }]) {
      const error = thrownBy(() => assert.deepStrictEqual(actual, { total: 2 }));
      error.message = 'wrong order';
      expect(parse(error).preamble).toBe('Expected values to be strictly deep-equal:');
    }
  });

  test("a filter's edit does not bring the message back", () => {
    const instance = styled({ theme: 'compact' }).filterParsedError((parsed) => {
      parsed.message = 'hidden';
    });
    const headOf = (top) => instance.render(edited(top, 'no user Ada')).split('\n  - ')[0];
    expect(headOf('Error: no user Ada')).toBe('Error: hidden');
    expect(headOf('Error: no user Ada (404)')).toBe('Error: hidden\n  … (404)');
  });

  test('no word of a stack is lost', () => {
    const word = fc.constantFrom('a', 'ab', 'b', 'disk', 'full', '80', '8080', 'TypeError');
    const gap = fc.constantFrom(' ', ' ', ': ', '\n', ', ', '', '\nCaused by: ');
    const text = fc.array(fc.tuple(word, gap), { maxLength: 5 }).map((parts) => parts.flat().join(''));
    const name = fc.constantFrom('Error', 'RangeError', 'Error [E_X]', 'odd name', '404');
    const wordsOf = (written) => written.replaceAll('Caused by:', ' ').match(/\w+/g) ?? [];
    const instance = styled({ theme: 'verbose', source: false });
    fc.assert(
      fc.property(name, fc.array(text, { minLength: 5, maxLength: 5 }), fc.nat(4), (title, texts, edit) => {
        const [a, b, c, other, below] = texts;
        const message = [other, b, a + c, other + a + b + c, a + b + c][edit];
        const stack = `${title}: ${a}${b}${c}${FRAME}\n${below}`;
        const shown = new Set(wordsOf(instance.render(errorWith(message, [], { stack }))));
        const lost = wordsOf(stack.replace(FRAME, '')).filter((each) => each !== 'Error' && !shown.has(each));
        expect(lost).toEqual([]);
      }),
      runs(300),
    );
  });
});

describe('the top of a stack', () => {
  test('a number is a name', () => {
    expect(render(edited('404: gone', 'gone', { name: 404 }))).toBe('404: gone\n  - a.js:1 f  a.js:1:2');
  });

  test.each([
    ['DOMException [AbortError]', 'AbortError', undefined],
    ['Invalid [Error]', 'Invalid', undefined],
    ['TypeError [ERR_INVALID_URL]', 'TypeError', 'ERR_INVALID_URL'],
  ])('%s as text has the kind %s and the code %s', (written, kind, code) => {
    const parsed = parse(`${written}: stopped${FRAME}`);
    expect([parsed.kind, parsed.code, parsed.preamble]).toEqual([kind, code, undefined]);
  });

  test.each(['', 'failed'])("Safari's bare names are frames, with the message %j", (message) => {
    const parsed = parse({ message, stack: 'baz\nfoo\neval code\neval@[native code]' });
    expect(parsed.trace.map(({ original }) => original)).toEqual([
      'baz',
      'foo',
      'eval code',
      'eval@[native code]',
    ]);
    expect([parsed.kind, parsed.message, parsed.preamble]).toEqual(['Error', message, undefined]);
  });
});
