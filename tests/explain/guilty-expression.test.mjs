// Each program is really run. «…» is what the primary label must mark, and ‹…› the second; with neither, we must be silent.
import { describe, test } from 'vitest';
import { check, esbuild, tsc } from '../support/marked-programs.mjs';
import { require } from '../support/package.mjs';
import { node } from '../support/processes.mjs';

const JAVASCRIPT = {
  'is undefined': [
    '«o.a.b».c.d',
    '«o.a.b»[k]',
    '«o.a[k]»[0]',
    '«o.a.b»["c"]',
    '«f()».x',
    '«o.a?.b».c',
    '«o.a.b».c()',
    '«o.a.a».a',
    '«o.a.b».c = 1',
    '«o.a.b»[k] = 1',
    'o.c = «o.a.b».c = 1',
    '«o.a.b».c += 1',
    '«o.a.b».c++',
    '«o.a.b»[k] += 1',
    '«o.a.b».c ??= 1',
    '«o.a[k]».count += 1',
    '«o.a[k]».tags ??= []',
    'for (const one of [{ id: k }]) «o.a[one.id]».count++',
    'const grid = [[1]];\nfor (let i = 0; i <= grid.length; i++) «grid[i]»[0] += grid[0][0]',
    'class A { list = []; add(i) { «this.list[i]».n += 1; } }\nnew A().add(0)',
    'const res = { data: undefined };\n«res.data».data += 1',
    'let res;\n«res».data.data += 1',
    '«o.list[0]».total += 1',
    'f(`a ${o.one}\n b ${«o.a.b».c}`)',
    '«o.list\n  .map((x) => x) // why\n  .at(0)».name',
    '«new Map().get(k)».size',
    'if (o) «(o.x || o.y)».z',
    '(async () => «(await f())».x)()',
    'f(o.a.c, «o.b».c)',
    'f(/[(]/, ")", «o.default».catch)',
    'f(«o.list[o.list.length - 1]».id)',
    'const { x } = «o.a.b»',
    'const { x: y, z } = «f()», w = 1',
    'let x; ({ x } = «o.b»)',
    'const { «b»: { c } } = o',
    '(async () => { const { x } = «await f()»; })()',
  ],
  'is null': ['«o.n».x', 'const { x } = «o.n»'],
  'is given undefined': ['function g(«{ x }») {}\ng()'],
  'is not a function': [
    '«o.a.b»(1)',
    '«k»()',
    'const a = «f(o)»\n  (1)',
    '«o[k]»()',
    '«f()»()',
    '«o.list.slice().nope»()',
    '«o.one»?.()',
    '«o.one»`x`',
    '«new Map().nope»()',
    '«[1].nope»()',
    '«o.delete»()',
    'f(«o.x»(f()))',
    '[1].map(«o.nope»)',
    '«o.list\n  .slice()\n  .nope»()',
    'class A { #p; m() { «this.#p»(); } }\nnew A().m()',
  ],
  'is not a constructor': ['new «o.a.B»(1)', 'throw new «f»()', 'new «f»'],
  'is not iterable': [
    'for (const x of «o.a») f(x)',
    'f([...o.list, ...«o.one»])',
    'const [x] = «o.b»',
    'const [x] = «o»',
    'new Map(«o.one»)',
    'for (const x of «Object.keys(o).nope») f(x)',
    'f(...«o.b»)',
  ],
  'does not return an iterable': ['for (const x of «f()») f(x)', 'const [x] = «f()»'],
  'is not defined': [
    '(() => { return «subTotal» * 2; })()',
    'f({ nope: 1, b: «nope» })',
    'f(o.nope, `${«nope»}`)',
    'try { const ‹stream› = f(); f(stream); } catch {}\n«stream».read()',
    'function g() { const total = 1; }\nf(«total»)',
    'f(typeof nope, «nope»)',
    'f((0, «nope».is)(1))',
    'while («nope».length) f()',
    'while («nope» < 1) f()',
    '(function () { "use strict"; «nope» = 1; })()',
  ],
  'has no value yet': [
    'f(«x»);\nconst ‹x› = 1',
    'const x = 1;\n{ f(«x»); let y = 2, ‹x›; }\nf(x)',
    'function g() { { const x = 1; f(x); } return «x»; }\ng();\nconst { a: [‹x›] } = o',
    'if (typeof «x») f();\nlet ‹x›',
    'new «A»();\nclass ‹A› {}',
  ],
  'cannot be assigned': [
    'const ‹x› = 1;\n«x» = 2',
    'let x;\n{ const ‹x› = 1; «x» += 1; }',
    'for (const ‹i› = 0; i < 2; «i»++) f()',
    'const ‹x› = 1;\nfor (const x of []) f(x);\n++«x»',
    'for (const ‹x› of [1]) { «x» = 2; }',
    'const { a: ‹x› = 1 } = o;\n[«x»] = [2]',
  ],
  'continues the line above': [
    'const a = f(o‹)›\n«(»async () => {})()',
    'const a = Object(o‹)›\n«[»1, 2].forEach(f)',
    'const a = Object(o‹)› // why\n«[»1, 2].forEach(f)',
  ],
  silent: [
    `throw new TypeError("Cannot read properties of undefined (reading 'x')")`,
    'throw new TypeError("o.a is not a function")',
    'eval("o.b.c")',
    'function g({ x } = {}) {}\ng(null)',
    'const [[x]] = [undefined]',
    'new Map([1])',
  ],
};

const TYPESCRIPT = {
  'is undefined': [
    '«(o as any).b»!.c',
    '«o.a!.b»!.c = 1',
    '«f<Map<string, number[]>>()».x',
    'const { x }: Record<string, number> = «o.b»',
    '«o.a.b»![k]',
  ],
  'is not a function': ['«o.a.b»!<string>(1)', '«(o as any).nope»()'],
  'is not a constructor': ['new «o.B»<string>()'],
  'is not defined': ['const x: number = «nope» as number'],
  'has no value yet': ['f(«x»);\nconst ‹x›: Map<string, number> = new Map<string, number>()'],
};

const JSX = {
  'is undefined': [`f(<p title="it's">Don't {«o.a.b».c}</p>)`, 'const id = <T,>(x: T) => x;\nid(«o.b».c)'],
  'is not a function': ['f(<ul>{«o.a.map»((x) => <li>{x}</li>)}</ul>)'],
  'is not defined': ['f(<p><«Nope» a="1" /></p>)'],
};

describe('the guilty expression', () => {
  const tsx = { flags: ['--require', require.resolve('tsx/cjs')] };
  test('in JavaScript', () => check(JAVASCRIPT, 'js'));
  describe.each([
    ['tsc', { build: tsc }],
    ['esbuild', { build: esbuild }],
    ['tsx', tsx],
  ])('through %s', (_, options) => {
    test('in plain code', () => check(JAVASCRIPT, 'ts', options));
    test('among types', () => check(TYPESCRIPT, 'ts', options));
    test.skipIf(options === tsx)('in JSX', () => check(JSX, 'tsx', options));
  });
  test('with types stripped by Node', async ({ skip }) => {
    if ((await node(['-p', 'process.features.typescript'])).stdout.trim() !== 'strip') skip();
    await check(TYPESCRIPT, 'cts');
  });
});
