// The tests of styled-error/vitest, for each major version of Vitest.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from './package.mjs';
import { folderWith, NODE, node } from './processes.mjs';

export const NODE_MAJOR = Number.parseInt(
  execFileSync(NODE, ['-p', 'process.versions.node'], { encoding: 'utf8' }),
);

const FIXTURES = join(ROOT, 'tests/fixtures/vitest');
const FILES = Object.fromEntries(
  readdirSync(FIXTURES).map((name) => [name, readFileSync(join(FIXTURES, name), 'utf8')]),
);
const CHECKED = ['cases', 'load', 'syntax'];

/** `modules` gives the `node_modules` that has Vitest and its coverage. */
export function testVitest(modules) {
  async function runVitest(plugin, settings, args, files = {}) {
    const cwd = folderWith({
      ...FILES,
      ...files,
      'package.json': '{ "type": "module" }',
      'vitest.config.mjs': `import styledError from 'styled-error/vitest';
        export default { plugins: [${plugin}], test: ${JSON.stringify(settings)} };`,
    });
    for (const name of ['vitest', '@vitest'])
      symlinkSync(join(modules(), name), join(cwd, 'node_modules', name), 'junction');
    const command = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=default', ...args];
    const result = await node(command, { cwd, env: { NO_COLOR: '1' } });
    const read = (file) => readFileSync(join(cwd, file), 'utf8').replaceAll(cwd, '');
    return { ...result, read };
  }

  /** What is printed under a failure's heading. The count of Vitest's own frames depends on its version. */
  function failure({ stderr }, heading) {
    const block = stderr.split(/^⎯.*$/m).find((each) => each.includes(`${heading}\n`)) ?? stderr;
    return block.replace(/^ FAIL .*\n|^ {2}- \d+ (?:more )?frames? .*\n/gm, '').trim();
  }

  let styled, bare;
  beforeAll(async () => {
    const settings = {
      outputFile: { junit: 'junit.xml', json: 'results.json' },
      coverage: { enabled: true, reportOnFailure: true, reporter: ['json'], include: ['tax.ts', 'half.js'] },
    };
    const args = ['--reporter=junit', '--reporter=json', '--no-file-parallelism', ...CHECKED];
    [styled, bare] = await Promise.all(
      ['styledError()', ''].map((plugin) => runVitest(plugin, settings, args)),
    );
  });

  test('a failure in TypeScript has the mark, the values and the trail, and one excerpt', () => {
    expect(failure(styled, '> trail')).toBe(`TypeError: Cannot read properties of undefined (reading 'rate')

  - tax.ts:10 taxFor  tax.ts:10:23
       9 │   const region = regions.find((each) => each.name === code) as Region;
         │                          ---- gives undefined when nothing matches
    > 10 │   return net * region.rate;
         │                ^^^^^^ is undefined
      net = 40
      region = undefined
      code = 'south'
  - cases.spec.ts:10  cases.spec.ts:10:3

  Where it came from
    cases.spec.ts:10 │ taxFor(net, 'south');
                     │             ------- passed as code
    tax.ts:6         │ const regions: Region[] = [{ name: 'north', rate: 0.2 }];
                     │                           ------------------------------ the entries come from here

  Hint: find() on line 9 found nothing. Check what it looks for, or handle a miss.`);
  });

  test('an assertion keeps the diff of Vitest, and gains its values', () => {
    expect(failure(styled, '> assertion'))
      .toBe(`AssertionError: expected { total: 6 } to deeply equal { total: 7 }

- Expected
+ Received

  {
-   "total": 7,
+   "total": 6,
  }

  - cases.spec.ts:20  cases.spec.ts:20:32
      18 │ test('assertion', () => {
      19 │   const price: Count = 3;
    > 20 │   expect({ total: price * 2 }).toEqual({ total: 7 });
         │                                ^^^^^^^^^^^^^^^^^^^^^
      21 │ });
      price = 3`);
  });

  test.each([
    ['> suggestion', /Did you mean "items"\?/],
    ['> first line', /count = 7/],
    ['> cause', /order = 12[^]*Caused by[^]*net = 5/],
    ['> each hook > never runs', /net = 61/],
    ['> all hook', /net = 62/],
    ['> false clock', /net = 63/],
    ['[ load.spec.ts ]', /net = 64/],
    ['> timeout', /"testTimeout"\.\n\n {2}- cases.spec.ts:75/],
    ['> wrong snapshot', /Received: "4"\n\s+- cases.spec.ts:76[^]*width = 4/],
    ['> merged 2', /net = 1\n[^]*These are the values of "merged 1"/],
  ])('the report of %s', (heading, expected) => {
    expect(failure(styled, heading)).toMatch(expected);
    expect(failure(styled, heading)).not.toContain('❯');
  });

  // From Node 24, V8 does not pause at a throw that stays inside packages.
  test.skipIf(NODE_MAJOR >= 24)('each soft assertion has its own values', () => {
    expect(styled.stderr).toMatch(/expected 1 to be[^⎯]*size = 1[^]*expected 2 to be[^⎯]*size = 2/);
  });

  test.each(['> text', '[ syntax.spec.ts ]'])('%s is left to Vitest', (heading) => {
    const [ours, theirs] = [styled, bare].map((run) => failure(run, heading).replace(/File: .*/, ''));
    expect(ours).toBe(theirs);
  });

  test('the exit code, the JUnit and JSON files and the coverage are as without the plugin', () => {
    const outcome = ({ code, read }) => ({
      code,
      junit: read('junit.xml')
        // Vitest's own printing of a cause renames it, so that JUnit's has the words twice.
        .replace('Caused by: Caused by:', 'Caused by:')
        .replace(/ time(?:stamp)?="[^"]*"/g, '')
        .split(/^\s*/m)
        .sort(),
      tests: JSON.parse(read('results.json'))
        .testResults.flatMap((file) => file.assertionResults)
        .map(({ fullName, status, meta, failureMessages }) => [fullName, status, meta, failureMessages]),
      coverage: JSON.parse(read('coverage/coverage-final.json')),
    });
    expect(styled.code).toBe(1);
    expect(outcome(styled)).toEqual(outcome(bare));
  });

  test('the plugin of the root reaches each project, and stands aside for a runner of its own', async () => {
    const project = (name, more) => ({ test: { name, include: ['load.spec.ts'], ...more } });
    const projects = [
      project('threads', { pool: 'threads' }),
      project('own', { runner: './own.js' }),
      './vitest.filed.config.mjs',
    ];
    const run = await runVitest('styledError()', { projects }, [], {
      'own.js': "export { TestRunner as default } from 'vitest';",
      'vitest.filed.config.mjs': `export default ${JSON.stringify(project('filed'))};`,
    });
    const heading = (name) => `|${name}| load.spec.ts [ load.spec.ts ]`;
    expect(failure(run, heading('threads'))).toContain('net = 64');
    expect(failure(run, heading('filed'))).toContain('net = 64');
    expect(failure(run, heading('own'))).toContain('❯ taxFor tax.ts:10:23');
    expect(run.stderr.match(/^styled-error.*/gm)).toEqual([
      'styled-error/vitest is off: the project has a `runner` of its own.',
    ]);
  });

  test('without values, a failure still has its mark and its cause', async () => {
    const run = await runVitest('styledError({ values: false })', {}, ['cases', '-t', 'cause']);
    expect(failure(run, '> cause')).toMatch(/Caused by[^]*\^ is undefined/);
    expect(failure(run, '> cause')).not.toMatch(/net = |Function</);
  });
}
