import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandsIn } from '../support/actions-runner.mjs';
import { ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const installed = (path) => join(ROOT, 'node_modules', path);
// Mocha resolves a name from its own folder, where this package is not installed.
const ENTRY = ['--require', join(ROOT, 'dist/mocha.js')];
const RUN = [join(ROOT, 'dist/cli.js'), 'run'];

const cwd = folderWith({
  'package.json': '{}',
  'cart.js': `exports.count = function count(order) {
  return order.itmes.length;
};
exports.refuse = function refuse(reason) {
  throw new RangeError(reason);
};
exports.refuseLater = async (reason) => exports.refuse(reason);
`,
  'test/cart.js': `const assert = require('node:assert');
const { spawnSync } = require('node:child_process');
const chai = require(${JSON.stringify(installed('chai'))});
const { count, refuse, refuseLater } = require('../cart.js');

it('expects errors', async () => {
  for (let turn = 0; turn < 20; turn++) {
    assert.throws(() => refuse('no'), RangeError);
    chai.expect(() => refuse('no')).to.throw(RangeError);
    await assert.rejects(refuseLater('no'), RangeError);
  }
});
it('sees the report of Node in a child', () => {
  const { stderr } = spawnSync(process.execPath, ['-e', 'null.x'], { encoding: 'utf8' });
  assert.match(stderr, /^ {4}at \\[eval\\]/m);
});
it('passes at the second try', function () {
  this.retries(1);
  assert.equal(this.test.currentRetry(), 1);
});
it('counts', () => {
  const order = { items: [] };
  count(order);
});
it('compares', () => {
  const [stock, wanted] = [3, 2];
  assert.ok(stock < wanted);
});
it('equals', async () => {
  const paid = await 250;
  chai.expect(paid).to.equal(300);
});
it('misses an error', () => {
  const coupon = 'FREE';
  chai.expect(() => coupon).to.throw(coupon);
});
it('ends twice', (done) => {
  done(new Error('first'));
  done();
});
it('is late', function (done) {
  this.timeout(1);
});
describe('a database', () => {
  before(() => {
    const settings = { port: 5432 };
    refuse(settings.port);
  });
  it('never runs', () => {});
});
`,
  'broken.js': `const settings = { port: 5432 };
settings.database.open();
`,
  'typed.ts': `interface Order {
  items?: string[];
}

it('is typed', () => {
  const order: Order = {};
  return order.items!.length;
});
it('quotes a command', () => Promise.reject(new Error('no\\n::warning::x ##[error]y')));
`,
  'many.js': `for (let turn = 0; turn < 80; turn++)
  it('fails', () => require('node:assert').equal(turn, -1));
`,
  'screenshot.js': `afterEach(function () {
  this.currentTest.err.stack += '\\n    at screenshot.png';
});
it('fails', () => null.x);
`,
  'old/mocha/package.json': '{ "name": "mocha", "version": "9.2.2" }',
  'old/mocha/lib/mocha.js': 'module.exports = class {};',
  'old/mocha/bin/mocha.js': 'console.log("ran");',
});

const mocha = (name, args, env) => node([installed(`${name}/bin/mocha.js`), ...args], { cwd, env });

/** The entries of Mocha's list, by the first line of their titles. */
function failuresIn(stdout) {
  const entries = stdout.slice(stdout.search(/\d+ failing/)).split(/^ {2}\d+\) /m);
  const tidy = (text) => text.replace(/ +$/gm, '').replace(/\d+ frames in mocha\d*/g, 'N frames in mocha');
  return entries.slice(1).map((entry) => tidy(entry).trimEnd());
}

const COUNTS = `counts:
     TypeError: Cannot read properties of undefined (reading 'length')

    - cart.js:2 count  cart.js:2:22
        1 │ exports.count = function count(order) {
      > 2 │   return order.itmes.length;
          │          ^^^^^^^^^^^ is undefined
        order = { items: [] }
    - cart.js:23 Context.<anonymous>  test/cart.js:23:3
    - N frames in mocha and node

    Where it came from
      test/cart.js:23 │ count(order);
                      │       ----- passed as order
      test/cart.js:22 │ const order = { items: [] };
                      │                 ----- has "items", but no "itmes"

    Did you mean "items"?`;

describe.each([
  ['mocha', []],
  ['mocha', ['--parallel', '--jobs=2']],
  ['mocha11', []],
  ['mocha11', ['--parallel', '--jobs=2']],
])('%s %j', (name, flags) => {
  it('draws each failure once, in its own list', async () => {
    const { code, stdout, stderr } = await mocha(name, [...ENTRY, ...flags]);
    expect([code, stderr]).toEqual([8, '']);
    expect(stdout).toMatch(/3 passing.*\n {2}8 failing/);
    const [counts, compares, equals, misses, first, second, late, hook] = failuresIn(stdout);
    expect(counts).toBe(COUNTS);
    expect(compares).toMatch(/> 27 │ {3}assert\.ok\(stock < wanted\);[^]*stock = 3\n +wanted = 2\n/);
    expect(equals).toMatch(/\+ expected - actual\n\n +-250\n +\+300\n[^]*paid = 250/);
    expect(equals.match(/expected 250 to equal 300|actual/g)).toHaveLength(2);
    expect(misses).toContain("coupon = 'FREE'");
    expect(first).toMatch(/Error: first\n[^]*> 38 │/);
    expect(second).toMatch(/done\(\) called multiple times[^]*> 39 │/);
    expect(late).toMatch(/Timeout of 1ms exceeded.*\n\n {4}- N frames in mocha and node$/);
    expect(hook).toMatch(/"before all" hook[^]*> 5 │ {3}throw new RangeError[^]*reason = 5432/);
    expect(stdout).not.toMatch(/^ +at /m);
  });

  it('draws a file that fails to load', async () => {
    const { code, stdout, stderr } = await mocha(name, [...ENTRY, ...flags, 'broken.js']);
    expect(code).toBe(1);
    expect((stdout + stderr).match(/reading 'open'|is undefined|settings = { port: 5432 }$/gm)).toEqual([
      "reading 'open'",
      'is undefined',
      'settings = { port: 5432 }',
    ]);
  });
});

describe('the results', () => {
  const untimed = (text) =>
    text.replace(/ (?:time|timestamp)="[^"]*"|"(?:duration|start|end|speed)": .*/g, '');

  it.each([
    ['xunit', []],
    ['json', ['--parallel', '--jobs=2']],
  ])('are the same in %s %j', async (reporter, flags) => {
    const results = async (file, entry) => {
      const output = ['--reporter', reporter, '--reporter-option', `output=${file}`];
      const { code } = await mocha('mocha', [...entry, ...flags, ...output]);
      // The entry raises the stack limit, which Mocha's workers leave at ten frames.
      const text = readFileSync(join(cwd, file), 'utf8').replace(
        /(\\n +at [^\\"]*)(?:\\n +at [^\\"]*)+/g,
        '$1',
      );
      return [code, untimed(text)];
    };
    const [ours, bare] = await Promise.all([results('ours.txt', ENTRY), results('bare.txt', [])]);
    expect(ours).toEqual(bare);
    expect(ours[1]).toContain('ends twice');
  });

  it('keep what a hook adds to an error', async () => {
    expect((await mocha('mocha', [...ENTRY, 'screenshot.js'])).stdout).toContain('at screenshot.png');
  });
});

it('takes the values of failures that come faster than the pauses of an app may', async () => {
  const { stdout } = await mocha('mocha', [...ENTRY, 'many.js']);
  expect(stdout.match(/^ +turn = \d+$/gm)).toHaveLength(80);
});

it('is in colour where Mocha is', async () => {
  const { stdout } = await mocha('mocha', [...ENTRY, '--grep=counts'], { FORCE_COLOR: '1' });
  const mark = stdout.split('\n').find((line) => line.includes('is undefined'));
  expect(mark).toContain('\x1b[');
});

it('reads TypeScript, and annotates it in GitHub Actions', async () => {
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: cwd };
  const tsx = ['--require', installed('tsx/dist/cjs/index.cjs')];
  const { stdout } = await mocha('mocha', [...tsx, ...ENTRY, 'typed.ts'], env);
  expect(stdout).toMatch(/> 7 │ {3}return order\.items!\.length;\n.*is undefined[^]*order = {}/);
  expect(commandsIn(stdout)).toMatchObject([
    { name: 'error', file: 'typed.ts', line: '7' },
    { name: 'error', file: 'typed.ts', line: '9' },
  ]);
});

describe('styled-error run', () => {
  const underRun = async (options, args) => {
    const command = [process.execPath, installed('mocha/bin/mocha.js'), '--grep=counts|child', ...args];
    const { code, stdout } = await node([...RUN, ...options, '--', ...command], { cwd });
    return [code, ...failuresIn(stdout)];
  };

  it('needs no configuration, and takes no values', async () => {
    const withoutValues = COUNTS.replace(/ {8}order = .*\n/, '').replace(/\s+Did you mean.*/, '');
    expect(await underRun([], [])).toEqual([1, withoutValues]);
  });

  it('takes values with --debug, in workers too', async () => {
    expect(await underRun(['--debug'], ['--parallel', '--jobs=2'])).toEqual([1, COUNTS]);
  });

  it('draws once beside the entry', async () => {
    expect(await underRun([], ENTRY)).toEqual([1, COUNTS]);
  });
});

it('stands aside for an old Mocha', async () => {
  expect(await node([...ENTRY, 'old/mocha/bin/mocha.js'], { cwd })).toMatchObject({
    code: 0,
    stdout: 'ran\n',
    stderr: 'styled-error/mocha is off: it works with Mocha 11 and 12, and this is 9.2.2.\n',
  });
});
