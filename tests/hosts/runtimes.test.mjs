// Runs where TEST_BUN and TEST_DENO name the runtimes, as they do in CI.
import { describe, expect, test } from 'vitest';
import { folderWith, run } from '../support/processes.mjs';

describe.each([
  ['Bun', process.env.TEST_BUN, []],
  ['Deno', process.env.TEST_DENO, ['run', '--allow-read', '--allow-env', '--allow-sys', '--no-lock']],
])('on %s', (_, command, flags) => {
  const script = (code) => {
    const cwd = folderWith({
      'package.json': '{}',
      'app.mjs': `import process from 'node:process'; import StyledError from 'styled-error';\n${code}`,
    });
    return run(command, [...flags, 'app.mjs'], {
      cwd,
      env: { HOME: cwd, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
    });
  };

  test.skipIf(!command).each([
    ['render()', "console.log(new StyledError().render(new Error('boom')));"],
    ['the console', "StyledError.start(); console.log(new Error('boom'));"],
  ])('%s styles an error', async (_, code) => {
    expect((await script(code)).stdout).toMatch(/^ {2}Error: boom\n\n {2}- app\.mjs:2[^]*> 2 │ /);
  });

  test.skipIf(!command)('the debug preload says that it has no values', async () => {
    const { stdout } = await script(
      "import 'styled-error/debug'; try { null.a; } catch (error) { console.log(error); }",
    );
    expect(stdout).toMatch(
      /> 2 │ [^]*\n {2}No values were captured, since this process has no inspector.*\n$/,
    );
  });

  test
    .skipIf(!command)
    .each([
      "throw new Error('bo' + 'om');",
      "setTimeout(() => { throw new Error('bo' + 'om'); }); setTimeout(() => console.log('alive'), 500);",
      "Promise.reject(new Error('bo' + 'om'));",
      "process.on('uncaughtException', (error) => console.log(error.message)); setTimeout(() => { throw new Error('bo' + 'om'); });",
      "process.on('exit', (code) => console.log(code)); setTimeout(() => { throw new Error('bo' + 'om'); });",
    ])('start() does no harm to: %s', async (code) => {
    const outcome = ({ code: status, stdout, stderr }) => [status, stdout, stderr.split('boom').length];
    expect(outcome(await script(`StyledError.start();\n${code}`))).toEqual(outcome(await script(code)));
  });
});
