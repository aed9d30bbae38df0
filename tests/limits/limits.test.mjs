// Each case runs in a process with a small heap. One that hangs meets the test's timeout.
import { describe, test } from 'vitest';
import { CLI } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const HEAP = '--max-old-space-size=512';
const SET_UP = `const StyledError = require('styled-error');
  const fs = require('fs');
  const MiB = 2 ** 20;
  const error = (fields, frames = []) => Object.assign(new Error(), { stack: ['Error', ...frames].join('\\n    at '), message: 'm' }, fields);
  const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
  const chain = (count, link) => times(count, Number).reduce(link, error());
  const fileError = (text) => (fs.writeFileSync('a.js', text), error({}, [process.cwd() + '/a.js:1:1']));
  const mapError = (size) => (fs.writeFileSync('a.map', '{"version":3,"sources":["a.ts"],"mappings":"AAAA"}'.padEnd(size)), fileError('a()\\n//# sourceMappingURL=a.map'));
  let options = {};`;
const NOTHING_CUT = /^(?![^]*\d more)/;

const CASES = [
  ['a message at the limit', "error({ message: 'ab '.repeat(349525) + 'Z' })", /Z$/],
  [
    'a message far over it',
    "error({ message: 'ab '.repeat(20 * MiB) })",
    /\.\.\. 61865984 more\s+characters$/,
  ],
  ['a message of wide characters', "error({ message: '你'.repeat(MiB) })", NOTHING_CUT],
  ['a message of newlines', "error({ message: '\\n'.repeat(MiB - 1) + 'Z' })", /Z$/],
  [
    'a message of colour codes',
    "error({ message: times(50000, (n) => `\\x1b[38;2;${n % 256};${n >> 8};0mx`).join('') })",
    NOTHING_CUT,
  ],
  ['a message of combining marks', "error({ message: 'e' + '\\u0301'.repeat(MiB - 1) })", NOTHING_CUT],
  ['50 frames', 'error({}, times(50, (n) => `f (/a.js:${n}:1)`))', NOTHING_CUT],
  ['200,000 frames', 'error({}, times(200000, (n) => `f (/a.js:${n}:1)`))', /- 199950 more frames$/],
  [
    '200,000 frames that repeat',
    'error({}, times(200000, (n) => `f (/a.js:${n % 3}:1)`))',
    /- 199997 more frames repeat the 3 above$/,
  ],
  ['50 causes', 'chain(50, (cause) => error({ cause }))', NOTHING_CUT],
  ['50,000 causes', 'chain(50000, (cause) => error({ cause }))', /49950 more causes$/],
  [
    'causes without end',
    '(function endless() { return { message: "m", get cause() { return endless(); } }; })()',
    /100000 more causes$/,
  ],
  ['100 members', 'error({ errors: times(100, () => error()) })', NOTHING_CUT],
  ['100,000 members', 'error({ errors: times(100000, () => error()) })', /99900 more errors$/],
  ['members 10,000 deep', 'chain(10000, (member) => error({ errors: [member] }))', /1 more error$/],
  [
    '10,000 errors in all',
    'error({ errors: times(100, () => error({ errors: times(100, () => error()) })) })',
    /95 more errors$/,
  ],
  [
    'errors that share their causes',
    'chain(60, (shared) => error({ errors: [shared, shared], cause: shared }))',
    /shown above/,
  ],
  [
    '100 members of 1 MiB',
    "error({ errors: times(100, (n) => error({ message: 'ab '.repeat(349000) })) })",
    /\d+ more errors$/,
  ],
  [
    '100 diffs of long lines',
    "error({ errors: times(100, () => error({ actual: 'a'.repeat(9e5) + '\\n', expected: 'b'.repeat(9e5) + '\\n' })) })",
    /890000 more\s.*characters/s,
  ],
  ['50 properties', 'error(Object.fromEntries(times(50, (n) => [`k${n}`, n])))', NOTHING_CUT],
  [
    '100,000 properties',
    'error(Object.fromEntries(times(100000, (n) => [`k${n}`, n])))',
    /99950 more properties$/,
  ],
  ['a field 5 deep', 'error({ a: { b: { c: { d: { e: { f: 1 } } } } } })', /{ f: 1 }/],
  [
    'a field 100,000 deep',
    'error({ a: chain(100000, (b) => ({ b })) })',
    /a: {(?:\s+b: {){4} b: \[Object: 1 field\](?:\s+}){5}$/,
  ],
  ['a string of 10,000', "error({ a: 'x'.repeat(10000) })", NOTHING_CUT],
  ['a string of 50 million', "error({ a: 'x'.repeat(5e7) })", /49990000 more\s+characters'$/],
  ['a sparse array', 'error({ a: new Array(2 ** 32 - 1) })', /a: \[ <4294967295 empty items> \]$/],
  ['a long array', 'error({ a: times(1e6, Number) })', /\d+ more\s+items/],
  [
    'a diff of two long texts',
    "error({ actual: times(100000, (n) => `a${n}`).join('\\n'), expected: times(100000, (n) => `b${n}`).join('\\n') })",
    /more lines/,
  ],
  ['a source file at the limit', "fileError('a();'.repeat(2.5 * MiB))", /> 1 │ a\(\);/],
  ['a source file over it', "fileError('a();'.repeat(10 * MiB))", /a\.js:1:1$/],
  ['a map at the limit', 'mapError(64 * MiB)', /a\.ts:1:1$/],
  ['a map over it', 'mapError(64 * MiB + 1)', /a\.js:1:1/],
  [
    'a theme of 1 MiB',
    "(options = { theme: times(24000, (n) => `.c${n} > *, item + .d${n} { color: red }`).join('') }, error({}, times(50, (n) => `f (/a.js:${n}:1)`)))",
    /a\.js:49:1$/,
  ],
  [
    'a selector that could backtrack',
    "(options = { theme: '* '.repeat(40) + 'x ~ * ' + '* '.repeat(40) + '{ color: red }' }, chain(100, (member) => error({ errors: [member] })))",
    /Error: m$/,
  ],
  [
    'margins that multiply a message',
    "(options = { theme: '* { display: block; margin: 10000; padding: 10000; background: red }' }, error({ message: 'a\\n'.repeat(400000) }))",
    /drew this with its defaults/,
  ],
];

/** Runs that make a careless regular expression try every split. */
const RUNS = [
  ' ',
  ' (',
  '(',
  ':1',
  '@',
  'a@',
  '://a:',
  '://',
  'token=',
  'token:',
  '"cookie: a',
  'token:"',
  'cookie: ',
  'Bearer ',
  'a-',
  'eval at ',
  '/node_modules/',
  '\\x1b[',
  '\\x1b]8;',
  '1',
  '1.111',
  'Error',
  '\\\\n    at ',
  'A',
  '\\t',
  '`${',
];

describe.concurrent('within 512 MB', () => {
  test.for(CASES)('%s', async ([, value, ending], { expect }) => {
    const script = `${SET_UP} const value = ${value}; const text = new StyledError({ width: 80, ...options }).render(value).trimEnd(); console.log(text.slice(-3000));`;
    const { stdout, stderr, code } = await node([HEAP, 'run.js'], { cwd: folderWith({ 'run.js': script }) });
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout.trimEnd()).toMatch(ending);
  });

  test.for(RUNS)('a megabyte of "%s" as message, frame, stack, source and log', async (run, { expect }) => {
    const script = `${SET_UP} const text = '${run}'.repeat(MiB / '${run}'.length);
      const frames = [text + ')', ...times(200, (n) => n + text.slice(0, 1900) + ':1:1)')];
      const values = [error({ message: text + 'x' }), error({}, frames), error({ stack: text }), text + '\\n    at a', fileError(text + 'x')];
      console.log(values.map((value) => new StyledError({ width: 80 }).render(value)).filter((drawn) => /^ +Error/.test(drawn) && !drawn.includes('styled-error')).length);
      fs.writeFileSync('a.log', ['Error: ' + text, text + '  at f (/a.js:1:1)', '{"a":"' + text, ...times(200, (n) => 'Error: m\\n' + text.slice(0, 2000) + '  at f (/a.js:1:1)'), 'end'].join('\\n'));`;
    const cwd = folderWith({ 'run.js': script }, { name: 'limits-' });
    expect(await node([HEAP, 'run.js'], { cwd })).toMatchObject({ code: 0, stdout: '5\n' });
    expect((await node([HEAP, CLI, 'a.log'], { cwd })).stdout.slice(-3)).toBe('end');
  });
});
