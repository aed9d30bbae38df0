// How styled-error/debug uses the parser: when it loads, how often it runs, and scripts that are too large for it.
import { cpSync, appendFileSync, symlinkSync } from 'node:fs';
import { describe, test } from 'vitest';
import { ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';
import { debug, valuesIn } from './debugged.mjs';

const PADDING = `/* ${'padding '.repeat(140_000)} */`;

describe.concurrent('the parser', () => {
  test("loads at the first pause, past the app's hooks, and parses a file once", async ({ expect }) => {
    const cwd = folderWith(
      {
        'app.js': `const Module = require('node:module'), required = [], { _load } = Module;
          Module._load = (...args) => (required.push(args[0]), _load(...args));
          const before = globalThis.parses;
          ${'try { null.a; } catch {}\n          '.repeat(30)}
          const cached = Object.keys(require.cache).filter((path) => path.includes('babel'));
          console.log(JSON.stringify({ before, after: globalThis.parses, required: [...required], cached }));`,
      },
      { linked: false },
    );
    cpSync(`${ROOT}/dist`, `${cwd}/dist`, { recursive: true, filter: (path) => !path.endsWith('.ts') });
    symlinkSync(`${ROOT}/node_modules`, `${cwd}/node_modules`, 'junction');
    appendFileSync(
      `${cwd}/dist/babel-parser.js`,
      `\n{ const real = module.exports; globalThis.parses = 0;
        module.exports = { parse: (...args) => (globalThis.parses++, real.parse(...args)) }; }`,
    );
    const { stdout } = await node(['-r', './dist/debug.js', 'app.js'], { cwd });
    expect(JSON.parse(stdout)).toEqual({ after: 1, required: [], cached: [] });
  });

  test('still gives values after a stack overflow in the same file', async ({ expect }) => {
    const code = `function dive() { try { dive(); } catch (error) { if (left-- > 0) throw error; } }
      let left = 20;
      dive();
      const body = { usr: 1 };
      setTimeout(() => body.user.id, 2200);`;
    const { stderr } = await debug(code);
    expect(valuesIn(stderr)).toEqual(['body = { usr: 1 }']);
  });
});

describe.concurrent('a script too large to parse', () => {
  const BODY = '{\n  const unused = 1;\n  return order.custmer.name;\n}';

  test.for([
    ['a function', `function ship(order, count) ${BODY}`],
    ['an async arrow', `const ship = async (order, count) => ${BODY.replace('1', 'await 1')};`],
    ['a method', `const { ship } = { async ship(order, count) ${BODY.replace('1', 'await super.a')} };`],
  ])('has the values of %s', async ([, code], { expect }) => {
    const { stderr } = await debug(`${PADDING}\n\n\n\n${code}\nship({ customer: 1 }, 2);`);
    expect(valuesIn(stderr)).toEqual(['order = { customer: 1 }', 'count = 2']);
    expect(stderr).toContain('Did you mean "customer"?');
  });

  test('has the locals of a function that is too large itself, with secrets masked', async ({ expect }) => {
    const { stderr } = await debug(`function ship(order, headers) {
      let sent;
      sent =
        headers.authorization;
      const { cookie: jar } = headers;
      ${PADDING}\n\n\n\n
      return order.custmer.name;
    }
    ship({ customer: 1 }, { authorization: 'cd'.repeat(6), cookie: 'plain' });`);
    expect(valuesIn(stderr)).toEqual([
      'order = { customer: 1 }',
      "headers = { authorization: '[redacted]', cookie: '[redacted]' }",
      "sent = '[redacted]'",
      "jar = '[redacted]'",
    ]);
  });

  test.for(['app.js', 'app.mjs'])(
    'has those of the line at the top level of %s',
    async (file, { expect }) => {
      const { stderr } = await debug(`${PADDING}\n\n\n\nconst other = 1;\nconst order = {};\norder.a.b;`, {
        file,
      });
      expect(valuesIn(stderr)).toEqual(['order = {}']);
    },
  );
});
