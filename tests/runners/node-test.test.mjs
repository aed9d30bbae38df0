import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/package.mjs';
import { folderWith, node, NODE } from '../support/processes.mjs';

const ENTRY = ['--require', 'styled-error/node-test'];
const RUN = [join(ROOT, 'dist/cli.js'), 'run'];
const SPEC = '--test-reporter=spec';

const cwd = folderWith({
  'cases.js': `const { test, describe, before, beforeEach } = require('node:test');
const assert = require('node:assert');
const { fork, spawnSync } = require('node:child_process');
test('slip', () => {
  const user = { name: 'Ada' };
  return user.nmae.length;
});
test('assertion', (t) => {
  t.mock.timers.enable();
  const total = 1 + 2;
  assert.deepStrictEqual({ total }, { total: 4 });
});
describe('before', () => {
  before(() => { throw new Error('no database'); });
  test('cancelled', () => {});
});
describe('beforeEach', () => {
  beforeEach(() => { throw new Error('no table'); });
  test('blocked', () => {});
});
test('parent', (t) => t.test('late', (t, done) => { setTimeout(() => { throw new Error('in a timer'); }); }));
test('string', () => { throw 'only words'; });
test('skipped', { skip: true }, () => {});
test('children keep the report of Node', async () => {
  assert.match(spawnSync(process.execPath, ['crash.js']).stderr.toString(), /^Error: child\\n    at /m);
  const forked = await fork('crash.js', { silent: true }).stderr.toArray();
  assert.match(forked.join(''), /^Error: child\\n    at /m);
});
test('the console is left alone', (t) => {
  const write = t.mock.method(process.stderr, 'write', () => true);
  console.error(new Error('logged'));
  assert.match(write.mock.calls[0].arguments[0], /^Error: logged\\n    at /);
});
`,
  'crash.js': `throw new Error('child');`,
  'unloadable.mjs': `const settings = {};\nsettings.db.port;\n`,
  'typed.ts': `import { test } from 'node:test';
interface Order { lines?: number[] }
test('typed', () => {
  const order: Order = {};
  order.lines!.length;
});
`,
});

const count = (text, part) => text.split(part).length - 1;
const totals = (text) => text.match(/^[ℹ#] (?:tests|suites|pass|fail|cancelled|skipped|todo) \d+$/gm);
const SLIP = `
    - cases.js:6 TestContext.<anonymous>  cases.js:6:20
        5 │   const user = { name: 'Ada' };
          │                  ---- has "name", but no "nmae"
      > 6 │   return user.nmae.length;
          │          ^^^^^^^^^ is undefined
`;
const VALUE = `        user = { name: 'Ada' }\n`;

describe('styled-error/node-test', () => {
  test('draws each failure once, in place of its stack, and changes no result', async () => {
    const runWith = async (name, flags) => {
      const reporters = ['spec', 'tap', 'junit'].flatMap((reporter) => [
        `--test-reporter=${reporter}`,
        `--test-reporter-destination=${reporter === 'spec' ? 'stdout' : `${name}.${reporter}`}`,
      ]);
      const result = await node(['--test', ...flags, ...reporters, 'cases.js'], { cwd });
      // Times differ, and capturing values lets a stack hold more of Node's frames, and those of our crash hook.
      const files = ['tap', 'junit'].map((ending) =>
        readFileSync(join(cwd, `${name}.${ending}`), 'utf8')
          .replace(/(duration_ms:? |time=|timestamp=)\S+/g, '$1')
          .replace(/^.*(?:node:|anonymous>\)|dist\/node-test|lines matching cause).*\n/gm, ''),
      );
      return { ...result, files };
    };
    const [bare, styled] = await Promise.all([runWith('bare', []), runWith('styled', ENTRY)]);
    expect([styled.code, totals(styled.stdout), styled.files]).toEqual([1, totals(bare.stdout), bare.files]);
    expect(totals(styled.stdout)).toContain('ℹ pass 2');
    for (const part of [
      SLIP + VALUE,
      'Did you mean "name"?',
      '-   total: 4',
      ' total = 3',
      '> 14 │',
      '> 18 │',
      '> 21 │',
    ])
      expect(count(styled.stdout, part), part).toBe(1);
    expect(styled.stdout).toContain("'only words'");
    expect(styled.stdout).not.toMatch(/^ +at /m);
  });

  test('draws a file that fails to load, and TypeScript, and annotates under GitHub Actions', async () => {
    const tsx = join(ROOT, 'node_modules/tsx/dist/cjs/index.cjs');
    const args = ['--test', '--require', tsx, ...ENTRY, SPEC, 'unloadable.mjs', 'typed.ts'];
    const { code, stdout, stderr } = await node(args, {
      cwd,
      env: { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: cwd },
    });
    expect(code).toBe(1);
    for (const part of [
      '> 2 │ settings.db.port;',
      '  settings = {}',
      '> 5 │   order.lines!.length;',
      '  order = {}',
    ])
      expect(count(stdout, part), part).toBe(1);
    expect(stderr.match(/^::error file=typed\.ts,line=5,/gm)).toHaveLength(1);
  });

  test('serves a file that is started without --test, and leaves out values on request', async () => {
    const { stdout } = await node([...ENTRY, SPEC, 'cases.js'], { cwd, env: { STYLED_ERROR_VALUES: '0' } });
    expect([count(stdout, SLIP), count(stdout, VALUE)]).toEqual([1, 0]);
    expect(totals(stdout)).toContain('ℹ pass 2');
  });
});

describe('node:test under run', () => {
  test.each([
    ['alone', [], [], 0],
    ['with --debug', ['--debug'], [], 1],
    ['with the entry too', [], ENTRY, 1],
  ])('draws once in the default reporter, %s', async (_, flags, entry, values) => {
    const { code, stdout } = await node([...RUN, ...flags, '--', NODE, '--test', ...entry, 'cases.js'], {
      cwd,
    });
    expect([code, count(stdout, '^ is undefined'), count(stdout, VALUE.slice(3))]).toEqual([1, 1, values]);
    expect(stdout).toMatch(/^[ℹ#] pass 2$/m);
  });
});
