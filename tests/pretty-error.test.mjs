import { describe, expect, test } from 'vitest';
import { errorWith, PrettyError, require, StyledError, trimLines } from './support/package.mjs';
import { folderWith, node } from './support/processes.mjs';
import { screenOf } from './support/terminal.mjs';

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
