import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorWith, ROOT, runs, styled, ThemeError, THEMES } from '../support/package.mjs';

const joined = (pieces, maxLength = 30) =>
  fc
    .array(
      fc.oneof(
        { weight: 8, arbitrary: fc.constantFrom(...pieces) },
        fc.string({ unit: 'binary', maxLength: 4 }),
      ),
      { maxLength, size: 'max' },
    )
    .map((parts) => parts.join(''));

const text = joined(
  [
    '\x1b[2J',
    '\x1b]0;t\x07',
    '\x1b]8;;http://x\x1b\\',
    '\x1b[31m',
    '\x1b[38;5;999m',
    '\x1b[',
    '\x9b',
    '\r',
    '\n',
    '\t',
    '\0',
    '\u202e',
    '\ud800',
    ' ',
    'a',
    '你',
    '<script>',
    '&',
    '"',
    '\ue000001b',
    'token=',
    '://u:p@',
  ],
  8,
);
const stack = joined([
  '\n    at ',
  '\n    at ',
  'Error: ',
  'f',
  ' (',
  ')',
  '/a.js',
  ':1:2',
  ':0',
  'async ',
  'eval at ',
  ', ',
  '<anonymous>',
  'file:///',
  '%',
  '@',
  '\\',
  'node_modules/',
  '@s/',
  'node:',
  '\n',
  '^',
  '\x1b[2J',
  '\x07',
]);
const anything = fc.anything({
  key: text,
  values: [text, fc.double(), fc.constant(undefined), fc.constant(Symbol('\x1b[2J'))],
  maxDepth: 3,
  withBigInt: true,
  withMap: true,
  withSet: true,
  withDate: true,
  withNullPrototype: true,
  withTypedArray: true,
  withSparseArray: true,
  withBoxedValues: true,
});

const { error } = fc.letrec((tie) => {
  const related = fc.oneof({ maxDepth: 2 }, anything, tie('error'));
  const any = fc.oneof(text, anything);
  const fields = {
    message: any,
    name: any,
    stack: fc.oneof(stack, stack, anything),
    code: any,
    wrapper: any,
    hint: any,
    actual: any,
    expected: any,
    extra: anything,
    cause: related,
    errors: fc.array(related, { maxLength: 2 }),
  };
  return {
    error: fc
      .tuple(
        fc.record(fields, { requiredKeys: [] }),
        fc.boolean(),
        fc.option(fc.constantFrom(...Object.keys(fields))),
      )
      .map(([values, real, hostile]) => {
        const made = Object.assign(real ? errorWith('m') : {}, values);
        return hostile ? Object.defineProperty(made, hostile, { get: () => expect.fail('\x1b[2J') }) : made;
      }),
  };
});
const thrown = fc.oneof(error, error, error, anything, stack);
const options = fc.record({
  theme: fc.constantFrom(...THEMES),
  engine: fc.constantFrom('css', 'css', 'css', 'renderkid'),
  colors: fc.constantFrom(0, 3),
  links: fc.boolean(),
  width: fc.constantFrom(0, 1, 20, 80),
});

const OUR_ESCAPES =
  /\x1b\[(?:[0-49]|2[2-49]|[349]\d|10\d|[34]8;2;\d+;\d+;\d+)m|\x1b\]8;;(?:file:[!-~]+)?\x1b\\/g;
const CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
const FELL_BACK = /drew this with its defaults|could not style/;

/** Own fields, at every depth, with no getter run. */
function snapshot(value, depth = 0) {
  if (typeof value !== 'object' || value === null || depth > 6)
    return inspect(value, { depth: -1, customInspect: false });
  return Reflect.ownKeys(value).map((key) => [
    key,
    snapshot(Object.getOwnPropertyDescriptor(value, key).value, depth + 1),
  ]);
}

test('any value is drawn in full style, unchanged, with no control from it reaching the terminal', () => {
  const property = fc.property(thrown, options, (value, chosen) => {
    const before = snapshot(value);
    const output = styled(chosen).render(value);
    expect(chosen.colors || chosen.links ? output.replace(OUR_ESCAPES, '') : output).not.toMatch(CONTROL);
    expect(styled(chosen).config({ width: 0 }).render(value)).not.toMatch(FELL_BACK);
    expect(snapshot(value)).toEqual(before);
  });
  fc.assert(property, runs(200));
});

test('any value parses to JSON, and makes a page with only our own tags', () => {
  const property = fc.property(thrown, (value) => {
    expect(JSON.parse(JSON.stringify(styled().parse(value)))).toMatchObject({
      kind: expect.any(String),
      message: expect.any(String),
    });
    const body = styled().toHTML(value, { fragment: true }).split('</style>');
    expect(body).toHaveLength(2);
    expect(
      body[1].replace(
        /<\/?(?:div|span|a|details|summary)(?: open| data-\w+| (?:class|data-tag|aria-hidden|aria-level|role|tabindex)="[\w-]+"| aria-label="Show more of this frame"| href="file:[^"<>]+")*>/g,
        '',
      ),
    ).not.toMatch(/[<>"]/);
  });
  fc.assert(property, runs(150));
});

test('any stack keeps each of its lines as one frame', () => {
  const line = stack.map((made) => `x${made.replace(/[\n\x1b]/g, '')}`.trim());
  const property = fc.property(fc.array(line), (lines) => {
    expect(
      styled({ redact: false })
        .parse(errorWith('m', lines))
        .trace.map(({ original }) => original),
    ).toEqual(lines);
  });
  fc.assert(property, runs(300));
});

test('any CSS either draws or gives a ThemeError', () => {
  const boxed = readFileSync(`${ROOT}/themes/boxed.css`, 'utf8');
  const made = joined([
    'message',
    'item',
    '*',
    ' ',
    '{',
    '}',
    '{',
    '}',
    ';',
    ':',
    ',',
    '>',
    '&',
    '(',
    ')',
    '[',
    ']',
    '"',
    "'",
    '\\',
    '/*',
    '*/',
    '\n',
    '@media ',
    '@import ',
    ':not(',
    ':has(',
    ':nth-child(',
    '::before',
    'color:',
    'bullet:',
    'content:',
    'margin:',
    'border:',
    '--a:',
    'var(--a',
    'var(',
    'rgb(',
    'attr(',
    'red',
    '9999',
    '!important',
    '__proto__',
    'constructor',
  ]);
  const damaged = fc
    .tuple(fc.nat(boxed.length), fc.nat(12), joined(['{', '}', ';', '"', '9', '-'], 2))
    .map(([at, length, added]) => boxed.slice(0, at) + added + boxed.slice(at + length));
  const object = fc.dictionary(
    made,
    fc.oneof(
      anything,
      fc.dictionary(
        fc.constantFrom('color', 'bullet', 'content', 'margin', '--a', '@import', '& a'),
        fc.oneof(made, anything),
      ),
    ),
    { maxKeys: 2 },
  );
  const outcomes = new Set();
  const property = fc.property(fc.oneof(made, damaged, object), (style) => {
    const instance = styled();
    try {
      instance.appendStyle(style);
      outcomes.add('draws');
    } catch (failure) {
      outcomes.add('refused');
      expect(failure).toBeInstanceOf(ThemeError);
      expect(failure.message).not.toMatch(CONTROL);
      expect(failure.message).not.toContain('This cannot be read');
    }
    const output = instance.render(errorWith('m', ['f (/a.js:1:1)']));
    expect(output).not.toMatch(CONTROL);
    expect(output).not.toMatch(FELL_BACK);
  });
  fc.assert(property, runs(500));
  expect(outcomes.size).toBe(2);
});
