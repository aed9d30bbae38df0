// Which code styled-error/debug gives values for: installed commands, and code with no spaces.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { folderWith, node } from '../support/processes.mjs';
import { DEBUG, debug, valuesIn } from './debugged.mjs';

describe.concurrent('an installed command', () => {
  const FAIL = 'const id = 7;\nid.a.b;';
  const run = async (folder, code, files) => {
    const cwd = folderWith({ [`${folder}/cli.js`]: code, ...files });
    symlinkSync(join(cwd, folder, 'cli.js'), join(cwd, 'command'));
    return valuesIn((await node([...DEBUG, 'command'], { cwd })).stderr);
  };

  test.for([
    'node_modules/tool',
    'node_modules/@a.b/tool',
    'node_modules/.pnpm/tool@1.0.0/node_modules/tool',
  ])('has values in %s', async (folder, { expect }) => {
    expect(await run(folder, FAIL)).toEqual(['id = 7']);
  });

  test('has them in what it catches and logs', async ({ expect }) => {
    const code = `try {\n${FAIL}\n} catch (error) { console.error(error); }`;
    expect(await run('node_modules/tool', code)).toEqual(['id = 7']);
  });

  test('has its own, and not those of its library', async ({ expect }) => {
    const files = { 'node_modules/tool/node_modules/lib/index.js': `module.exports = () => {\n${FAIL} };` };
    const code = "const size = 2;\nrequire('lib')(size);";
    expect(await run('node_modules/tool', code, files)).toEqual(['size = 2']);
  });

  test("leaves the user's file its values, even after a storm", async ({ expect }) => {
    const code = "for (let n = 0; n < 500; n++) try { null.a; } catch {}\nrequire('../../task.js');";
    expect(await run('node_modules/tool', code, { 'task.js': FAIL })).toEqual(['id = 7']);
  });
});

describe.concurrent('short names in code with no spaces', () => {
  const CODE = 'function f(a,b){return a.x.y+b}f({n:1},2);';

  test('have values in a short script', async ({ expect }) => {
    expect(valuesIn((await debug(CODE)).stderr)).toEqual(['a = { n: 1 }', 'b = 2']);
  });

  test('have a reason in a longer one', async ({ expect }) => {
    const { stderr } = await debug(CODE.repeat(5));
    expect(valuesIn(stderr)).toEqual([]);
    expect(stderr).toContain('No values were captured, since the code looks minified and has no source map.');
  });
});
