import { describe, expect, test } from 'vitest';
import { errorWith, PrettyError, require, StyledError, trimLines } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';
import { screenOf } from '../support/terminal.mjs';

const Original = require('pretty-error');

const FRAMES = [
  'load (/srv/shop/lib/cart.js:4:9)',
  'Array.map (<anonymous>)',
  'Layer.handle [as handle_request] (/srv/shop/node_modules/express/lib/layer.js:95:5)',
  'take (/srv/shop/node_modules/orm/node_modules/pool/p.js:2:2)',
  '/srv/shop/app.js:9:1',
  'Socket.emit (node:events:524:28)',
  'Module._compile (node:internal/modules/cjs/loader:1521:14)',
];
const ERRORS = {
  'an error': errorWith('Something broke', FRAMES),
  'a TypeError of two lines': errorWith('one\n  two <b>', FRAMES.slice(0, 2), {}, TypeError),
  'no message': errorWith('', FRAMES.slice(0, 1)),
  'a recursion': errorWith('deep', Array(6).fill(FRAMES[0])),
  'a plain object': { kind: 'Custom', message: 'm', wrapper: 'Unhandled rejection' },
  'a string': 'just text',
};
const SET_UPS = {
  defaults: () => undefined,
  skipPackage: (pe) => pe.skipPackage('express', 'orm'),
  skipPath: (pe) => pe.skipPath('/srv/shop/app.js'),
  'skip by [current]': (pe) => pe.skip(({ packageName }) => packageName !== '[current]'),
  'skip by index': (pe) => pe.skip((_, index) => index % 2 === 1),
  filter: (pe) =>
    pe.filter((frame) => Object.assign(frame, { what: `<${frame.what ?? ''}>`, extra: 'more' })),
  filterParsedError: (pe) => pe.filterParsedError((parsed) => parsed.trace.splice(1)),
  aliases: (pe) =>
    pe
      .alias('/srv/shop/lib', '(Lib)')
      .alias('[shop]/[express]', '(Web)')
      .alias(/app\.js/, 'APP'),
  config: (pe) => pe.config({ skipPackages: ['express'], aliases: { '/srv/shop': '~' } }),
  'a cyan theme': (pe) =>
    pe.appendStyle({
      'pretty-error > header > title > kind': { display: 'none' },
      'pretty-error > header > colon': { display: 'none' },
      'pretty-error > header > message': { color: 'bright-white', background: 'cyan', padding: '0 1' },
      'pretty-error > trace > item': { marginLeft: 3, bullet: '"<bg-white><cyan> - </cyan></bg-white>"' },
      'pretty-error > trace > item > footer > addr': { display: 'none' },
    }),
  'a tight theme': (pe) =>
    pe.appendStyle({
      'pretty-error': { marginLeft: 0 },
      'pretty-error > trace': { marginTop: 0 },
      item: { marginBottom: 0, marginLeft: 4, bullet: '"*" right color:red' },
      what: { color: 'green', marginLeft: 2 },
    }),
};

describe.each(Object.entries(SET_UPS))('with %s', (_, setUp) => {
  test.each(Object.entries(ERRORS))('%s reads as in pretty-error 4', async (_, error) => {
    const [theirs, ours] = [new Original(), new PrettyError()].map((instance) => (setUp(instance), instance));
    expect(trimLines(ours.render(error, false, false))).toBe(trimLines(theirs.render(error, false, false)));
    const inked = async (instance) =>
      (await screenOf(instance.render(error))).flat().filter(({ char }) => char !== ' ');
    expect(await inked(ours)).toEqual(await inked(theirs));
  });
});

describe('what pretty-error 4 does not check', () => {
  const ITEM = 'pretty-error > trace > item';
  const shout = (frame) => void (frame.what = `${frame.what ?? ''}!`);
  const textWith = (Class, setUp) => {
    const instance = new Class();
    setUp(instance);
    return trimLines(instance.render(ERRORS['an error'], false, false));
  };

  test.each(
    [
      (pe) => pe.skipPackage(['express']),
      (pe) => pe.skipPackage(['express', 'orm'], '', 5, null, undefined, { toString: () => 'pool' }),
      (pe) => pe.skipPackage('express').unskipPackage(['express'], undefined),
      (pe) => pe.skipPackage('orm', 'orm').unskipPackage('orm'),
      (pe) => pe.skipPath(['/srv/shop/app.js'], /app/, 5, '').unskipPath(['a'], null),
      (pe) => pe.filter(shout, shout).removeFilter(shout, undefined),
      (pe) => pe.unskip('x').removeParsedErrorFilter(null).skip().filter(),
      (pe) => pe.alias(/(\w+)\.js/, (_, name) => name.toUpperCase()),
      (pe) =>
        pe.alias(
          '/srv',
          (
            (count) => () =>
              `#${count++}`
          )(0),
        ),
      (pe) => pe.alias('/srv/shop', '<$&>').alias('lib', 'L'),
      (pe) => pe.alias('', '> ').alias(4, 5).alias('lib').alias('app', null),
      (pe) =>
        pe
          .alias('/srv', () => '~')
          .removeAlias('/srv')
          .removeAlias(undefined),
      (pe) =>
        pe.config({ useColors: false, skipPackages: null, maxItems: null, skipNodeFiles: 1, aliases: true }),
      (pe) =>
        pe.config({ skipPackages: [['express'], 7], skipPaths: [5], aliases: { lib: () => 'L', 9: 1 } }),
      (pe) => pe.config({ skipPackages: { length: 1, 0: 'orm' }, filters: { length: 1, 0: shout } }),
      (pe) => pe.config(Object.create({ skipPackages: ['orm'] })),
      (pe) => pe.config('x').config(5).config([]).config(shout),
      (pe) => pe.setMaxItems(1).setMaxItems(null),
      (pe) => pe.appendStyle().appendStyle(null).appendStyle(false).appendStyle([]).appendStyle(shout),
      (pe) => pe.appendStyle({ [ITEM]: { bullet: '' } }),
      (pe) => pe.appendStyle({ [ITEM]: { ' marginLeft ': ' 4 ', marginBottom: '' } }),
      (pe) => pe.appendStyle(Object.create({ footer: Object.create({ display: 'none' }) })),
    ].map((setUp) => [String(setUp).replace(/\s+/g, ' '), setUp]),
  )('%s has the same effect', (_, setUp) => {
    expect(textWith(PrettyError, setUp)).toBe(textWith(Original, setUp));
  });

  test.each([
    ['5', 5],
    [2.9, 2],
    [true, 1],
    ['many', 1],
    [-1, 0],
  ])('a maxItems of %j shows %d frames', (maxItems, count) => {
    const shown = (pe) => pe.getObject(ERRORS['an error'])['pretty-error'].trace.filter(({ item }) => item);
    expect(shown(new PrettyError().setMaxItems(maxItems))).toHaveLength(count);
    expect(shown(new PrettyError().config({ maxItems }))).toHaveLength(count);
  });

  test('start() and the constructor ignore what is no option of ours', async () => {
    const script = `const PrettyError = require('styled-error/pretty-error');
      for (const value of [() => {}, null, true, 'x', { useColors: false }])
        for (const start of [() => PrettyError.start(value), () => new PrettyError(value).start(value)]) {
          const pe = start();
          process.stdout.write(String(Number(new Error('m').stack.includes('app.js') && !/ at /.test(new Error('m').stack))));
          pe.stop();
        }`;
    expect((await node(['app.js'], { cwd: folderWith({ 'app.js': script }) })).stdout).toBe('1'.repeat(10));
  });

  test('a rule that only RenderKid takes leaves a notice, and the others apply', () => {
    const pe = new PrettyError().appendStyle({ trace: { display: 'none', color: 'bleu' } });
    expect(trimLines(pe.render(ERRORS['an error'], false, false))).toMatchInlineSnapshot(`
      "  Error: Something broke
        appendStyle() left out trace { color }: Unknown colour "bleu". Did you mean "blue"?"
    `);
  });

  test('what pretty-error refuses, and a bad value for an option that it lacks, are still errors', () => {
    expect(() => new PrettyError().appendStyle({ item: { colr: 'red' } })).toThrow('Did you mean "color"?');
    expect(() => new PrettyError().config({ width: 'wide' })).toThrow('config(): "width" must be');
  });

  test.each([
    ['skipPackage', [['express']], 'skipPackage(): each name must be a non-empty string'],
    ['skipPath', [['a']], 'skipPath(): each path must be a non-empty string'],
    ['unskip', [null], 'unskip(): each callback must be a function'],
    ['alias', [/a/, () => 'b'], 'alias(): the name must be a string'],
    ['setMaxItems', ['5'], 'setMaxItems(): "maxItems" must be a whole number'],
    ['start', [() => {}], 'start(): the options must be an object'],
    ['config', [{ useColors: false }], 'config(): unknown option "useColors"'],
    ['appendStyle', [undefined], 'appendStyle(): the style must be'],
  ])("the main entry's %s() refuses it", (method, args, message) => {
    const call = () => new StyledError()[method](...args);
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });
});

test.each(Object.entries(ERRORS))('getObject of %s is the same', (_, error) => {
  expect(new PrettyError().getObject(error)).toEqual(new Original().getObject(error));
});

test("style holds pretty-error's rules, and the renderer draws an object with them", () => {
  const ours = new PrettyError();
  expect(ours.style['pretty-error > trace > item']).toMatchObject({
    display: 'block',
    marginLeft: 2,
    marginBottom: 1,
  });
  const error = ERRORS['an error'];
  expect(trimLines(ours.renderer.render(ours.getObject(error), false))).toBe(
    trimLines(ours.render(error, false, false)),
  );
  ours.renderer.style({ trace: { display: 'none' } });
  expect(trimLines(ours.render(error, false, false))).toBe('  Error: Something broke');
});

test('it is the same class, whose own root is styled-error', () => {
  expect(new PrettyError()).toBeInstanceOf(StyledError);
  expect(Object.keys(new StyledError().getObject('x'))).toEqual(['styled-error']);
});

test('its faults are not copied', () => {
  const ours = new PrettyError().withoutColors();
  expect(trimLines(ours.render(null))).toBe('  Error: null');
  expect(
    ours
      .setMaxItems(2)
      .getObject(ERRORS['an error'])
      ['pretty-error'].trace.filter(({ item }) => item),
  ).toHaveLength(2);
});

test('a message of 1 MiB is drawn whole', () => {
  const text = new PrettyError({ width: 80 }).render(errorWith('word '.repeat(209_000)), false, false);
  expect(text.match(/word/g)).toHaveLength(209_000);
});

test('start() rewrites stacks, and none is styled twice', async () => {
  const script = `const pe = require('styled-error/pretty-error').start().withoutColors();
    const error = new Error('boom');
    console.log(JSON.stringify([error.stack === pe.render(error), error.stack.includes('  - app.js:2')]));
    console.log(error); console.log(error.stack);
    pe.stop();
    console.log(new Error('plain').stack.includes('\\n    at '));`;
  const { stdout } = await node(['app.js'], { cwd: folderWith({ 'app.js': script }) });
  const [, first, second] = /^\[true,true\]\n( {2}Error: boom[^]*)( {2}Error: boom[^]*)true\n$/.exec(stdout);
  expect(second).toBe(first);
});
