import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { tsc } from '../support/marked-programs.mjs';
import { require } from '../support/package.mjs';
import { trailsOf } from '../support/trails.mjs';

test('ES modules', async () => {
  const trails = await trailsOf(
    {
      'a re-export': `import { settings } from './index.mjs';
        settings.server.port;
        # index.mjs
        export * from './settings.mjs';
        # settings.mjs
        export const settings = { servr: {} };`,
      'a namespace': `import * as lib from './lib.mjs';
        lib.limits.most;
        # lib.mjs
        export const limit = {};`,
      'a default export and await': `import load from './lib.mjs';
        const user = await load();
        user.name;
        # lib.mjs
        export default async function load() { return null; }`,
      'a live export that is set later': `import { user, clear } from './lib.mjs';
        clear();
        user.name;
        # lib.mjs
        export let user = {};
        export function clear() { user = null; }`,
    },
    { entry: 'app.mjs' },
  );
  expect(trails).toMatchInlineSnapshot(`
  "a re-export:
    settings.mjs:1 «servr» has "servr", but no "server"
  a namespace:
    lib.mjs:1 «limit» exports "limit", but no "limits"
  a default export and await:
    lib.mjs:1 «null» returned by load()
  a live export that is set later:
    lib.mjs:2 «null» assigned to user"
`);
});

const TYPED = {
  'an argument': `interface Region { rate: number }
        function tax(net: number, region?: Region): number { return net * region!.rate; }
        const regions = new Map<string, Region>();
        tax(1, regions.get('us') as Region);`,
  'a parameter property': `class Shop { constructor(private readonly db?: { rows: [] }) {}
        list(): [] { return this.db!.rows; } }
        new Shop().list();`,
};

function bundled(file) {
  buildSync({ entryPoints: [file], outfile: `${file}.js`, bundle: true, minify: true, sourcemap: true });
  return `${file}.js`;
}

test('TypeScript has the same trails however it is compiled', async () => {
  const ways = [
    { build: tsc },
    { build: bundled },
    { build: tsc, flags: ['--enable-source-maps'] },
    { flags: ['-r', require.resolve('tsx/cjs')] },
  ];
  const [first, ...others] = await Promise.all(
    ways.map((way) => trailsOf(TYPED, { entry: 'app.ts', ...way })),
  );
  expect(first).toMatchInlineSnapshot(`
    "an argument:
      app.ts:4 «get» gives nothing for a missing key
      app.ts:3 «new Map<string, Region>()» the entries come from here
    a parameter property:
      app.ts:3 «new Shop()» passes nothing for db"
  `);
  for (const other of others) expect(other).toBe(first);
});
