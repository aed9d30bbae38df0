import { expect, test } from 'vitest';
import { PRELOAD, require } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

test("the preload styles what Koa's own logger prints", async () => {
  const cwd = folderWith({
    'app.js': `const app = new (require(${JSON.stringify(require.resolve('koa'))}))();
      app.use(() => { throw new RangeError('100%s\\n\\n  of ' + 'it'); });
      const server = app.listen(0, '127.0.0.1', async () => {
        console.log((await fetch('http://127.0.0.1:' + server.address().port)).status);
        server.close().closeAllConnections();
      });`,
  });
  const { stdout, stderr } = await node(['-r', PRELOAD, 'app.js'], { cwd });
  expect(stdout).toBe('500\n');
  expect(stderr).toMatch(/^\n {2}RangeError: 100%s\n[^]*of it\n\n {2}- app\.js:2[^]*> 2 │ /);
});

test('other indented text is printed as it was', async () => {
  const frame = '      at load (/srv/cart.js:4:9)';
  const calls = [
    [`  Error: boom\n${frame}`],
    [`\n  Error: boom\n${frame}`],
    [`\n  Error: boom\nnot indented\n${frame}\n`],
    [`\n  Error: boom\n${frame}\n  and so on\n`],
    [`\n  1) the cart adds up\n${frame}\n`],
    [`\n  Trace: here\n${frame}\n`],
    [`\n    Error: boom\n  ${frame}\n`],
    [`\n  Error: boom\n${frame}\n`, 'more'],
  ];
  const cwd = folderWith({
    'app.js': `for (const args of ${JSON.stringify(calls)}) console.error(...args);`,
  });
  const { stderr } = await node(['-r', PRELOAD, 'app.js'], { cwd });
  expect(stderr).toBe(calls.map((args) => `${args.join(' ')}\n`).join(''));
});
