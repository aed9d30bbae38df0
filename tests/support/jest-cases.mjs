// What styled-error/jest must do in each version of Jest.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, test, vi } from 'vitest';
import { folderWith, NODE, node, start } from './processes.mjs';

const FILES = {
  'package.json': '{}',
  'record.js': `module.exports = class {
  onTestResult(test, { testResults }) {
    for (const { title, failureDetails } of testResults)
      if (title === 'matcher') console.log(JSON.stringify(failureDetails[0].matcherResult.actual));
  }
};
`,
  'tax.js': `exports.taxFor = function taxFor(net, region) {
  return net * region.rate;
};
`,
  'cart.ts': `interface Cart {
  items: number[];
}

export function count(cart: Cart): number {
  return (cart as any).itmes.length;
}
`,
  'fails.test.js': `const assert = require('node:assert');
const { taxFor } = require('./tax');
test('trail', () => {
  const regions = { uk: { rate: 0.2 } };
  const region = regions.fr;
  taxFor(100, region);
});
test('matcher', () => {
  const order = { total: 3 };
  expect(order).toEqual({ total: 4 });
});
test('assert', () => {
  const [low, high] = [5, 2];
  assert.ok(low < high);
});
test('cause', async () => {
  jest.useFakeTimers();
  await null;
  throw new Error('outer\\n    at quoted (/srv/a.js:1:2)\\nend', { cause: new Error('inner') });
});
test('string', () => { jest.useRealTimers(); throw 'plain'; });
test('frozen', () => { throw Object.freeze(new Error('frozen')); });
test('count', () => expect.assertions(1));
test('rejects', () => expect(Promise.resolve(1)).rejects.toBe(1));
describe('hook', () => {
  beforeAll(() => taxFor(7, null));
  test('one', () => {});
  test('two', () => {});
});
`,
  'after.test.js': `afterAll(() => {
  const pool = {};
  pool.close();
});
test('passes', () => {});
`,
  'load.test.js': `const settings = { port: 1 };
settings.db.host;
`,
  'types.test.ts': `import { count } from './cart';
test('typescript', () => {
  count({ items: [1] });
});
`,
  'passes.test.js': `jest.retryTimes(1);
let tries = 0;
test('retried', () => expect(++tries).toBe(2));
test.failing('meant to fail', () => null.x);
test.skip('skipped', () => {});
test('snapshot', () => expect(() => null.x).toThrowErrorMatchingInlineSnapshot(\`"Cannot read properties of null (reading 'x')"\`));
test('child', () => {
  const { stderr } = require('node:child_process').spawnSync(process.execPath, ['-e', 'null.x']);
  expect(String(stderr)).toMatch(/^ {4}at /m);
});
`,
  'dom.test.js': `/** @jest-environment ./dom.js */
test('jsdom', () => {
  const button = document.querySelector('button');
  button.click();
});
`,
};

/** By title, and by file where that is needed. */
const PICTURES = {
  trail: `
  TypeError: Cannot read properties of undefined (reading 'rate')

  - tax.js:2 rate  tax.js:2:23
      1 │ exports.taxFor = function taxFor(net, region) {
    > 2 │   return net * region.rate;
        │                ^^^^^^ is undefined
      net = 100
      region = undefined
  - fails.test.js:6 Object.taxFor  fails.test.js:6:3

  Where it came from
    fails.test.js:6 │ taxFor(100, region);
                    │             ------ passed as region
    fails.test.js:4 │ const regions = { uk: { rate: 0.2 } };
                    │                 --------------------- has no "fr"`,
  matcher: `
expect(received).toEqual(expected) // deep equality

- Expected  - 1
+ Received  + 1

  Object {
-   "total": 4,
+   "total": 3,
  }

  - fails.test.js:10 Object.toEqual  fails.test.js:10:17
       8 │ test('matcher', () => {
       9 │   const order = { total: 3 };
    > 10 │   expect(order).toEqual({ total: 4 });
         │                 ^^^^^^^^^^^^^^^^^^^^^
      11 │ });
      12 │ test('assert', () => {
      order = { total: 3 }`,
  assert: `
assert(received)

Expected value to be equal to:
  true
Received:
  false

  - fails.test.js:14 Object.ok  fails.test.js:14:10
      12 │ test('assert', () => {
      13 │   const [low, high] = [5, 2];
    > 14 │   assert.ok(low < high);
         │   ^^^^^^^^^^^^^^^^^^^^^
      15 │ });
      16 │ test('cause', async () => {
      low = 5
      high = 2`,
  count: `
expect.assertions(1)

Expected one assertion to be called but received zero assertion calls.

  - fails.test.js:23 Object.assertions  fails.test.js:23:28
      21 │ test('string', () => { jest.useRealTimers(); throw 'plain'; });
      22 │ test('frozen', () => { throw Object.freeze(new Error('frozen')); });
    > 23 │ test('count', () => expect.assertions(1));
         │                     ^^^^^^^^^^^^^^^^^^^^
      24 │ test('rejects', () => expect(Promise.resolve(1)).rejects.toBe(1));
      25 │ describe('hook', () => {`,
  'hook › two': `
  TypeError: Cannot read properties of null (reading 'rate')

  - tax.js:2 rate  tax.js:2:23
      1 │ exports.taxFor = function taxFor(net, region) {
    > 2 │   return net * region.rate;
        │                ^^^^^^ is null
      net = 7
      region = null
  - fails.test.js:26 Object.taxFor  fails.test.js:26:19

  Where it came from
    fails.test.js:26 │ beforeAll(() => taxFor(7, null));
                     │                           ---- passed as region`,
  typescript: `
  TypeError: Cannot read properties of undefined (reading 'length')

  - cart.ts:6 length  cart.ts:6:30
      5 │ export function count(cart: Cart): number {
    > 6 │   return (cart as any).itmes.length;
        │          ^^^^^^^^^^^^^^^^^^^ is undefined
      cart = { items: [ 1 ] }
  - types.test.ts:3  types.test.ts:3:8

  Where it came from
    types.test.ts:3 │ count({ items: [1] });
                    │         ----- has "items", but no "itmes"

  Did you mean "items"?`,
  jsdom: `
  TypeError: Cannot read properties of null (reading 'click')

  - dom.test.js:4 Object.click  dom.test.js:4:10
      3 │   const button = document.querySelector('button');
        │                  -------------------------------- assigned to button
    > 4 │   button.click();
        │   ^^^^^^ is null
      button = null`,
  'Test suite failed to run of after': `
  TypeError: pool.close is not a function

  - after.test.js:3 Object.close  after.test.js:3:8
      2 │   const pool = {};
        │                -- has no "close"
    > 3 │   pool.close();
        │   ^^^^^^^^^^ is not a function
      pool = {}`,
  'Test suite failed to run of load': `
  TypeError: Cannot read properties of undefined (reading 'host')

  - load.test.js:2 Object.host  load.test.js:2:13
      1 │ const settings = { port: 1 };
        │                  ----------- has no "db"
    > 2 │ settings.db.host;
        │ ^^^^^^^^^^^ is undefined
      settings = { port: 1 }`,
};

/** A project of these files, for the Jest that is installed in a folder. */
function projectFor(installed) {
  const { resolve } = createRequire(`${installed}/`);
  const cwd = folderWith({
    ...FILES,
    'dom.js': `const { TestEnvironment } = require(${JSON.stringify(resolve('jest-environment-jsdom'))});
      module.exports = process.env.PLAIN ? TestEnvironment : require('styled-error/jest').withStyledError(TestEnvironment);`,
    'jest.config.js': `module.exports = {
      testEnvironment: process.env.PLAIN ? 'node' : 'styled-error/jest',
      cacheDirectory: '<rootDir>/node_modules/.cache',
      transform: { '\\\\.[jt]s$': [${JSON.stringify(resolve('babel-jest'))}, ${JSON.stringify({
        presets: [resolve('@babel/preset-typescript')],
        plugins: [resolve('@babel/plugin-transform-modules-commonjs')],
      })}] },
      transformIgnorePatterns: ['/node_modules/', '/dist/'],
    };`,
  });
  const jest = resolve('jest/bin/jest');
  const run = async (args, env) => {
    const flags = [
      '--json',
      '--outputFile=results.json',
      '--no-watchman',
      '--reporters=default',
      '--reporters=./record.js',
    ];
    const ran = await node([jest, ...args, ...flags], { cwd, env });
    const results = JSON.parse(readFileSync(`${cwd}/results.json`, 'utf8'));
    results.testResults.sort((one, other) => one.name.localeCompare(other.name));
    return { ...ran, results };
  };
  return { cwd, jest, run };
}

/** What Jest printed under a title, less its indent and the runner's frames, whose number depends on its version. */
function under(title, { stderr }, file = '') {
  const text = stripVTControlCharacters(stderr);
  const [, block] = text.slice(text.search(`FAIL +./${file}`)).split(`● ${title}\n\n`);
  return block
    .split(/^(?: {2}● | ?FAIL | ?PASS |Test Suites:|Summary of|::error|-{5})/m)[0]
    .replace(/^ +- \d+ frames? in .*\n/gm, '')
    .replace(/^ {4}| +$/gm, '')
    .trimEnd();
}

/** All that a reporter or a JUnit file is made from. A stack's frames below the test vary with the way of running. */
function outcome({ code, results }) {
  const withoutRunner = (message) => message.replace(/\n +at .*(?:node_modules|node:|<anonymous>\)).*/g, '');
  return {
    code,
    counts: Object.entries(results).filter(([key]) => key.startsWith('num')),
    snapshot: results.snapshot,
    coverage: Object.values(results.coverageMap ?? {}).map(({ s }) => s),
    tests: results.testResults.flatMap(({ assertionResults }) =>
      assertionResults.map(({ fullName, status, invocations, failureMessages }) => ({
        fullName,
        status,
        invocations,
        failureMessages: failureMessages.map(withoutRunner),
      })),
    ),
  };
}

const COVERAGE = ['--coverage', '--coverageReporters=none', '--collectCoverageFrom=tax.js'];

/** `install` gives the folder from which Jest, its jsdom environment and Babel's TypeScript preset resolve. */
export function testJest(install) {
  let project, plain, inBand, inWorkers;
  beforeAll(async () => {
    project = projectFor(await install());
    // Jest runs in band once it knows that the files are quick, so the workers go first.
    inWorkers = await project.run(['--maxWorkers=2', '--colors'], { GITHUB_ACTIONS: 'true' });
    inBand = await project.run(['--runInBand', ...COVERAGE]);
    plain = await project.run(['--runInBand', ...COVERAGE], { PLAIN: '1' });
  });

  test('changes no result, and no message that a reporter gets', () => {
    expect(plain.results).toMatchObject({ numFailedTests: 12, numPassedTests: 5, numPendingTests: 1 });
    expect(outcome(plain).coverage).toHaveLength(1);
    expect(outcome(inBand)).toEqual(outcome(plain));
    expect(inWorkers.results).toMatchObject({ numFailedTests: 12, numPassedTests: 5 });
    for (const { stdout, stderr } of [inBand, inWorkers]) {
      expect(stdout).toContain('{"total":3}');
      expect(stderr).not.toMatch(/Warning|is off/);
    }
  });

  test.each(Object.entries(PICTURES))('draws %s once, in band and in workers', (name, picture) => {
    const [title, file] = name.split(' of ');
    expect(`\n${under(title, inBand, file)}`).toBe(picture);
    expect(`\n${under(title, inWorkers, file)}`).toBe(picture);
  });

  test('draws a cause once, and a message that quotes a frame whole', () => {
    const report = under('cause', inBand);
    expect(report.match(/Error: inner|^ *end$|Cause:|\d \|/gm)).toEqual(['  end', 'Error: inner']);
  });

  test.each(['string', 'frozen'])('leaves a %s throw to Jest', (title) => {
    expect(under(title, inBand)).toBe(under(title, plain));
  });

  test("takes its colours from Jest's", () => {
    const marked = ({ stderr }) => stderr.split('\n').find((line) => line.includes('is undefined'));
    expect(marked(inWorkers)).toContain('\x1b[');
    expect(marked(inBand)).not.toContain('\x1b[');
  });

  test('annotates each error once under GitHub Actions', () => {
    expect(inWorkers.stderr.match(/::error file=tax\.js,line=2,/g)).toHaveLength(2);
    expect(inBand.stderr).not.toContain('::error');
  });

  test('shows no values with STYLED_ERROR_VALUES=0, and passes --detectLeaks', async () => {
    const off = await project.run(['fails', '-t', 'trail'], { STYLED_ERROR_VALUES: '0' });
    expect(under('trail', off)).toBe(under('trail', inBand).replace(/^ +\w+ = .*\n/gm, ''));
    const leaks = await project.run(['passes', '--detectLeaks']);
    expect(leaks.code, leaks.stderr).toBe(0);
  });

  test('quotes the edited file in watch mode', async () => {
    const { cwd, jest } = project;
    const write = (key) => writeFileSync(`${cwd}/edit.test.js`, `test('edit', () => ({}).${key}.x);\n`);
    write('before');
    const watcher = start(NODE, [jest, '--watchAll', '--runInBand', '--no-watchman', 'edit'], { cwd });
    const hasRun = (times) => expect(watcher.stderr.match(/Ran all/g)?.length).toBeGreaterThanOrEqual(times);
    await vi.waitFor(() => hasRun(1), 60_000);
    write('after');
    await vi.waitFor(() => hasRun(2), 60_000);
    watcher.child.kill();
    expect(watcher.stderr).toMatch(/│ test\('edit', \(\) => \({}\)\.after\.x\);\n.*is undefined/);
  });
}
