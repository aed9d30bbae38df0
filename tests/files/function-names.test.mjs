// The names of minified functions, from real esbuild maps.
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { errorWith, styled } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const PROGRAM = `
function fail(reason) { throw new Error(reason); }
const viaArrow = (reason) => [fail(reason), fail];
const viaExpression = function (reason) { return [viaArrow(reason), viaArrow]; };
class Invoice {
  constructor(reason) { this.lines = this.total(reason); }
  total(reason) { return [viaExpression(reason), viaExpression]; }
}
function call(callback) { return [callback('x'), callback]; }
function build(reason) { return [new Invoice(reason), Invoice]; }
async function load() { await null; return [call(build), call, build]; }
async function start() { await load(); return load; }
start().catch((error) => console.log(error.stack, start && ''));
`;

function minified(program, packages) {
  const cwd = folderWith({ 'main.js': program, ...packages }, { linked: false });
  const options = { bundle: true, minify: true, format: 'esm', sourcemap: true, outfile: 'out.mjs' };
  buildSync({ absWorkingDir: cwd, entryPoints: ['main.js'], ...options });
  return cwd;
}

test('functions, arrows, classes and callbacks get the names that their author gave them', async () => {
  const cwd = minified(PROGRAM);
  const { stdout } = await node(['out.mjs'], { cwd });
  expect(stdout).not.toContain('viaArrow');
  expect(
    styled({ cwd })
      .parse(stdout.trim())
      .trace.map(({ what }) => what),
  ).toEqual([
    'fail',
    'viaArrow',
    'viaExpression',
    'Invoice.total',
    'new Invoice',
    'build',
    'call',
    'load',
    'async start',
  ]);
});

test.each([
  ['an inner namesake that has ended', 'function t(){function t(){}fail()}', 'outer'],
  ['an inner namesake that holds the frame', 'function t(){function t(){fail()}}', 'inner'],
  ['namesakes that have both ended', 'function t(){function t(){}};fail()', 't'],
])('%s', (_, code, expected) => {
  // Columns 0, 9 and 22, of which the last two are named.
  const map = { version: 3, sources: ['a.ts'], names: ['outer', 'inner'], mappings: 'AAAA,SAAAA,aAAAC' };
  const cwd = folderWith({ 'a.js': `${code}\n//# sourceMappingURL=a.map`, 'a.map': JSON.stringify(map) });
  const error = errorWith('m', [`t (${cwd}/a.js:1:${code.indexOf('fail') + 1})`]);
  expect(styled({ cwd }).parse(error).trace[0].what).toBe(expected);
});

test("a minified package's frames are folded, though a map renamed them", async () => {
  const steps = [0, 1, 2, 3, 4, 5].map((n) => {
    const body = n === 0 ? "throw new Error('stuck');" : `return [step${n - 1}(), step${n - 1}];`;
    return `export function step${n}() { ${body} }`;
  });
  const cwd = minified(
    "import { step5 } from 'steps';\ntry { step5(); } catch (error) { console.log(error.stack, step5 && ''); }",
    { 'node_modules/steps/index.js': steps.join('\n') },
  );
  const { stdout } = await node(['out.mjs'], { cwd });
  expect(stdout).not.toMatch(/step\d/);
  const drawn = styled({ cwd, source: false }).render(stdout.trim());
  expect(drawn.match(/ step\d |\d+ more frames in \w+/g)).toEqual([
    ' step0 ',
    '4 more frames in steps',
    ' step5 ',
  ]);
});
