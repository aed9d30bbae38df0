// How a trail is drawn, and what keeps it from being drawn. The steps here are given, not found.
import { describe, expect, test } from 'vitest';
import { errorWith, findAll, styled, StyledError, textOf, THEMES, trimLines } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const FILES = {
  'tax.js': '// Tax\nfunction taxFor(net, region) {\n  check(net);\n  return net * region.rate;\n}\n',
  'lib/cart.js': 'function total(net) {\n    return taxFor(net, find(code));\n}\n',
  'lib/regions.js': 'const find = (code) =>\n\tregions.find(\n\t\t(region) => region.code === code);\n',
  'wide.js': `\tuse('日本語',\tcode);\nconst list = [${'1, '.repeat(60)}missing, ${'2, '.repeat(60)}];\n`,
  'db.js': "connect({ password: 'hunter2hunter2', port });\n",
  'db.json': '{\n  "db": { "password": "hunter2hunter2", "prot": 1 }\n}\n',
};
const cwd = folderWith(FILES, { linked: false });

function step(file, part, text) {
  const start = FILES[file].indexOf(part);
  return { path: `${cwd}/${file}`, start, end: start + part.length, text };
}

const PARAMETER = step('tax.js', 'region', 'a parameter');
const PASSED = step('lib/cart.js', 'find(code)', 'passed as region');
const FOUND = step('lib/regions.js', 'find(\n\t\t(region)', 'may give undefined');
const FRAMES = [`taxFor (${cwd}/tax.js:4:16)`, `total (${cwd}/lib/cart.js:2:12)`];

const failure = (trail = [PASSED, FOUND]) =>
  errorWith('No rate', FRAMES, { [Symbol.for('styled-error.details')]: { trail } });
const instance = (options) => styled({ cwd, width: 80, ...options });
const drawn = (trail, options) => trimLines(instance(options).render(failure(trail)));
const trailIn = (text) => /^.*Where it came from[^]*/im.exec(trimLines(text))?.[0];

describe('drawing', () => {
  test.each(THEMES)('the %s theme', (theme) => {
    expect(drawn([PARAMETER, PASSED, FOUND], { theme })).toMatchSnapshot();
  });

  test('each step is a line and a label', () => {
    expect(drawn()).toMatchInlineSnapshot(`
      "  Error: No rate

        - tax.js:4 taxFor  tax.js:4:16
            3 │   check(net);
          > 4 │   return net * region.rate;
              │                ^^^^^^
        - cart.js:2 total  lib/cart.js:2:12

        Where it came from
          lib/cart.js:2    │ return taxFor(net, find(code));
                           │                    ---------- passed as region
          lib/regions.js:2 │ regions.find(
                           │         ----- may give undefined"
    `);
  });

  test('RenderKid draws the same', () => {
    expect(drawn(undefined, { engine: 'renderkid' })).toBe(drawn());
  });

  test('a theme that knows nothing of trails', () => {
    expect(trailIn(drawn(undefined, { theme: { kind: { color: 'red' } } }))).toMatchInlineSnapshot(`
      "Where it came from
        lib/cart.js:2    | return taxFor(net, find(code));
                         |                    ---------- passed as region
        lib/regions.js:2 | regions.find(
                         |         ----- may give undefined"
    `);
  });

  test('steps near the failure are labels in its excerpt, and need no heading', () => {
    expect(drawn([PARAMETER])).toMatchInlineSnapshot(`
      "  Error: No rate

        - tax.js:4 taxFor  tax.js:4:16
            2 │ function taxFor(net, region) {
              │                      ------ a parameter
            3 │   check(net);
          > 4 │   return net * region.rate;
              │                ^^^^^^
        - cart.js:2 total  lib/cart.js:2:12"
    `);
  });

  test('a step stays in the trail when its excerpt is not drawn', () => {
    expect(trailIn(drawn([PARAMETER], { theme: 'compact' }))).toMatchInlineSnapshot(`
      "  Where it came from
          tax.js:2 a parameter"
    `);
  });

  test('two steps share a line', () => {
    expect(trailIn(drawn([PASSED, step('lib/cart.js', 'code', 'the key')]))).toMatchInlineSnapshot(`
      "  Where it came from
          lib/cart.js:2 │ return taxFor(net, find(code));
                        │                    ---------- passed as region
                        │                         ---- the key"
    `);
  });

  test('tabs, wide characters and a long line', () => {
    const trail = [step('wide.js', 'code', 'here'), step('wide.js', 'missing', 'there')];
    expect(trailIn(drawn(trail))).toMatchInlineSnapshot(`
      "  Where it came from
          wide.js:1 │ use('日本語',   code);
                    │                 ---- here
          wide.js:2 │ ...1, 1, 1, 1, 1, 1, 1, 1, 1, 1, missing, 2, 2, 2, 2, 2, ...
                    │                                  ------- there"
    `);
  });

  test('on a narrow screen each place stands above its line', () => {
    expect(trailIn(drawn(undefined, { width: 44 }))).toMatchInlineSnapshot(`
      "  Where it came from
          lib/cart.js:2
          2 │ ...taxFor(net, find(code));
            │                ----------
            │             passed as region
          lib/regions.js:2
          2 │ regions.find(
            │         -----
            │         may give undefined"
    `);
  });

  test('a long trail keeps its last step and counts the cut', () => {
    const wide = step('wide.js', 'code', 'third');
    const trail = [PASSED, step('db.js', 'port', 'second'), wide, wide, wide, FOUND];
    expect(trailIn(drawn(trail))).toMatchInlineSnapshot(`
      "  Where it came from
          lib/cart.js:2    │ return taxFor(net, find(code));
                           │                    ---------- passed as region
          db.js:1          │ connect({ password: '[redacted]', port });
                           │                                   ---- second
          wide.js:1        │ use('日本語',   code);
                           │                 ---- third
          2 more steps
          lib/regions.js:2 │ regions.find(
                           │         ----- may give undefined"
    `);
  });

  test('a line that cannot be read leaves the place and the words', () => {
    const trail = [
      { path: 'gone.js', start: { line: 3, col: 1 }, text: 'no such file' },
      { path: 'db.js', start: { line: 90, col: 1 }, text: 'no such line' },
    ];
    expect(trailIn(drawn(trail))).toMatchInlineSnapshot(`
      "  Where it came from
          gone.js:3 no such file
          db.js:90 no such line"
    `);
  });

  test('Markdown', () => {
    expect(trailIn(instance().toMarkdown(failure())).split('\n').slice(0, 8).join('\n'))
      .toMatchInlineSnapshot(`
      "**Where it came from**

      \`\`\`text
        lib/cart.js:2    | return taxFor(net, find(code));
                         |                    ---------- passed as region
        lib/regions.js:2 | regions.find(
                         |         ----- may give undefined
      \`\`\`"
    `);
  });

  test('places are links', () => {
    const paths = findAll(instance({ links: true }).toDocument(failure()), 'path');
    expect(paths.map(textOf)).toEqual(['lib/cart.js:2', 'lib/regions.js:2']);
    expect(instance().toHTML(failure())).toMatch(/<a data-tag="path"[^>]* href="[^"]*lib\/regions\.js/);
  });

  test('the same frames with another trail are drawn afresh', () => {
    const one = instance();
    const trails = [[PARAMETER], [{ ...PARAMETER, text: 'changed' }], [PASSED], []];
    const first = trails.map((trail) => one.render(failure(trail)));
    expect(new Set(first).size).toBe(trails.length);
    for (const [at, trail] of trails.entries())
      for (let round = 0; round < 3; round++) expect(one.render(failure(trail))).toBe(first[at]);
  });
});

describe('giving one', () => {
  test("a Diagnostic's trail comes before a plugin's", () => {
    const plugin = { name: 'p', explain: () => ({ trail: [FOUND] }) };
    const own = new StyledError.Diagnostic('No', { trail: [PASSED] });
    expect(instance().use(plugin).parse(own).details.trail).toEqual([PASSED]);
    expect(instance().use(plugin).parse(new Error('No')).details.trail).toEqual([FOUND]);
  });

  test('a wrong step is left out with a notice', () => {
    const { details, notices } = instance().parse(failure([{ start: 1 }, PASSED]));
    expect(details.trail).toEqual([PASSED]);
    expect(notices).toMatchInlineSnapshot(`
      [
        "Some details from the error are left out: trail[0] must have a path and a text.",
      ]
    `);
  });

  test("a plugin's own trail element is not taken for ours", () => {
    const section = () => StyledError.h('trail', null, StyledError.h('step', null, 'home'));
    const own = instance().use({ name: 'p', section });
    expect(trimLines(own.render(errorWith('No')))).toBe('  Error: No\n  home');
    expect(own.toMarkdown(errorWith('No'))).not.toContain('Where it came from');
  });
});

describe('what stays hidden', () => {
  const outputs = (one, error = failure()) => [one.render(error), one.toHTML(error), one.toMarkdown(error)];

  test('secrets in code, in JSON and in the words', () => {
    const trail = [
      step('db.js', 'port', 'postgres://a:hunter2hunter2@db/x'),
      step('db.json', '"prot"', 'near'),
    ];
    expect(trailIn(drawn(trail))).toMatchInlineSnapshot(`
      "  Where it came from
          db.js:1   │ connect({ password: '[redacted]', port });
                    │                                   ----
                    │                                   postgres://a:[redacted]@db
                    │                                   /x
          db.json:2 │ "db": { "password": "[redacted]", "prot": 1 }
                    │                                   ------ near"
    `);
    for (const output of outputs(instance(), failure(trail))) expect(output).not.toContain('hunter2');
  });

  test('source: false', () => {
    const trail = [{ ...PASSED, start: { line: 2, col: 24 } }];
    expect(trailIn(drawn(trail, { source: false }))).toMatchInlineSnapshot(`
      "  Where it came from
          lib/cart.js:2 passed as region"
    `);
  });

  test.each(['trail', 'source', 'code', 'marker', 'trace', 'item', 'item[origin=app]'])(
    'hiding %s leaves no trail',
    (selector) => {
      const one = instance().appendStyle(`${selector} { display: none }`);
      for (const output of outputs(one, failure([PARAMETER, PASSED, FOUND])))
        expect(output).not.toMatch(/Where it came|regions\.js|a parameter/);
    },
  );

  test.each(['item > source', 'trace code', 'row:not([current])', 'item token[type=string]'])(
    'hiding %s leaves the words',
    (selector) => {
      const one = instance().appendStyle(`${selector} { display: none }`);
      expect(trailIn(one.render(failure()))).toBe(
        '  Where it came from\n    lib/cart.js:2 passed as region\n    lib/regions.js:2 may give undefined',
      );
    },
  );

  test('hiding addresses hides the folders', () => {
    const one = instance().appendStyle('footer { display: none }');
    expect(trailIn(one.render(failure()))).toMatchInlineSnapshot(`
      "  Where it came from
          cart.js:2    │ return taxFor(net, find(code));
                       │                    ---------- passed as region
          regions.js:2 │ regions.find(
                       │         ----- may give undefined"
    `);
  });

  test.each([
    ['skipPath', (one) => one.skipPath('lib/cart.js')],
    ['skip, by file', (one) => one.skip(({ file }) => file === 'cart.js')],
    ['skip, by function', (one) => one.skip(({ what }) => what.startsWith('total'))],
    ['filterParsedError', (one) => one.filterParsedError((parsed) => void parsed.trace.pop())],
  ])('%s takes the step out', (_name, configure) => {
    const text = configure(instance()).render(failure());
    expect(trailIn(text)).toBe(trailIn(drawn([FOUND])));
  });

  test('an alias renames the place', () => {
    expect(trailIn(instance().alias(`${cwd}/lib`, '(shop)').render(failure()))).toMatchInlineSnapshot(`
      "  Where it came from
          (shop)/cart.js:2    │ return taxFor(net, find(code));
                              │                    ---------- passed as region
          (shop)/regions.js:2 │ regions.find(
                              │         ----- may give undefined"
    `);
  });
});

describe('a trail that comes back', () => {
  /** The third rendering is the first to be drawn wholly from what was kept. */
  const thrice = (se, error) => [1, 2, 3].map(() => se.render(error));

  test.each(THEMES)('is the same each time in the %s theme', (theme) => {
    const [first, ...later] = thrice(instance({ theme, colors: 3 }), failure());
    expect(later).toEqual([first, first]);
  });

  test('gives way to other steps after the same first one', () => {
    thrice(instance(), failure());
    const [text] = thrice(instance(), failure([PASSED, { ...FOUND, text: 'finds nothing' }]));
    expect(text).toContain('finds nothing');
  });

  test('follows a rule that looks beside the trace', () => {
    const se = instance().appendStyle({ 'properties + trace source': { display: 'none' } });
    const quotes = (fields) =>
      thrice(se, Object.assign(failure(), fields)).map((text) => text.includes('regions.find('));
    expect([quotes({}), quotes({ id: 1 }), quotes({})].flat()).toEqual(
      [true, false, true].flatMap((is) => [is, is, is]),
    );
  });
});
