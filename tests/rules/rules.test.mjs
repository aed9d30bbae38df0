import { describe, expect, test, vi } from 'vitest';
import {
  errorWith,
  findAll,
  picture,
  require,
  styled,
  StyledError,
  textOf,
  trimLines,
} from '../support/package.mjs';
import { folderWith, serve } from '../support/processes.mjs';
import { screenOf } from '../support/terminal.mjs';

const error = errorWith('boom', [
  'load (/srv/shop/lib/cart.js:4:9)',
  'query (/srv/shop/node_modules/demo/q.js:1:1)',
  'take (/srv/shop/node_modules/orm/node_modules/pool/p.js:2:2)',
  'emit (node:events:524:28)',
  'tick (internal/timers.js:5:1)',
  'main (/srv/shop/app.js:9:1)',
]);
const ALL = ['load', 'query', 'take', 'emit', 'tick', 'main'];
const names = (instance, value = error) => instance.parse(value).trace.map(({ what }) => what);
const addresses = (instance, value = error) => findAll(instance.toDocument(value), 'addr').map(textOf);

describe('skipping', () => {
  const isLoad = ({ what }) => what === 'load';
  test.each([
    ['skipPackage', 'unskipPackage', 'unskipAllPackages', 'skipPackages', 'orm', 'take'],
    ['skipPath', 'unskipPath', 'unskipAllPaths', 'skipPaths', '/srv/shop/app.js', 'main'],
    ['skipPath', 'unskipPath', 'unskipAllPaths', 'skipPaths', 'lib\\cart.js', 'load'],
    ['skipPath', 'unskipPath', 'unskipAllPaths', 'skipPaths', '../shop/app.js', 'main'],
    ['skip', 'unskip', 'unskipAll', 'skip', isLoad, 'load'],
  ])('%s, %s and %s', (add, remove, clear, option, argument, dropped) => {
    const without = ALL.filter((name) => name !== dropped);
    expect(names(styled()[add](argument))).toEqual(without);
    expect(names(styled({ [option]: [argument] }))).toEqual(without);
    expect(names(styled()[add](argument)[remove](argument))).toEqual(ALL);
    expect(names(styled()[add](argument)[clear]())).toEqual(ALL);
    expect(
      names(
        styled()
          [add](argument)
          .config({ [option]: false }),
      ),
    ).toEqual(ALL);
  });

  test('a scope stands for its packages', () => {
    expect(
      names(
        styled().skipPackage('@db'),
        errorWith('x', ['a (/node_modules/@db/pg/a.js:1:1)', 'b (/node_modules/@dbx/pg/a.js:1:1)']),
      ),
    ).toEqual(['b']);
  });

  test('skipNodeFiles drops the new and the old forms', () => {
    expect(names(styled().skipNodeFiles())).toEqual(['load', 'query', 'take', 'main']);
    expect(names(styled().skipNodeFiles().unskipNodeFiles())).toEqual(ALL);
  });

  test("a callback on packageName keeps the app's frames and demo's", () => {
    const instance = styled().skip(({ packageName }) => packageName !== undefined && packageName !== 'demo');
    expect(names(instance)).toEqual(['load', 'query', 'emit', 'tick', 'main']);
  });

  test('a callback gets the index in the stack as thrown', () => {
    expect(
      names(
        styled()
          .skipPackage('demo')
          .skip((_, index) => index === 2),
      ),
    ).toEqual(['load', 'emit', 'tick', 'main']);
  });

  test("a package's dependency goes with it, unless the app lists it too", () => {
    const frames = (app) => {
      const cwd = folderWith({
        'package.json': JSON.stringify(app),
        'node_modules/web/package.json': '{"dependencies":{"router":"1"}}',
      });
      return names(
        styled({ cwd }).skipPackage('web'),
        errorWith('x', [`route (${cwd}/node_modules/router/a.js:1:1)`]),
      );
    };
    expect(frames({ dependencies: { web: '1' } })).toEqual([]);
    expect(frames({ dependencies: { web: '1', router: '1' } })).toEqual(['route']);
  });

  test.each([['express4'], ['express']])("in %s, only the app's frames are left", async (name) => {
    const instance = new StyledError().skipNodeFiles().skipPackage(name);
    const app = require(name)();
    app.get('/', function route() {
      throw new Error('boom');
    });
    app.use((thrown, _request, response, _next) =>
      response.json({ all: new StyledError().parse(thrown).trace.length, left: names(instance, thrown) }),
    );
    const { all, left } = await (await fetch(await serve(app))).json();
    expect(all).toBeGreaterThan(5);
    expect(left).toEqual(['route']);
  });
});

describe('filters', () => {
  test('each field that a filter edits shows', () => {
    const edit = (frame) =>
      Object.assign(frame, { what: 'W', file: 'F', line: 7, shortenedAddr: 'A', extra: 'E' });
    const instance = styled().filter(edit);
    expect(instance.render(errorWith('m', ['f (/a.js:1:1)']))).toBe('  Error: m\n\n  - F:7 W  A\n    E');
    expect(names(instance.removeFilter(edit))).toEqual(ALL);
    expect(names(instance.filter(edit).removeAllFilters())).toEqual(ALL);
  });

  test('filterParsedError edits the model', () => {
    const edit = (parsed) => (parsed.message = 'edited');
    const instance = styled().filterParsedError(edit);
    expect(instance.render(errorWith('m'))).toBe('  Error: edited');
    expect(instance.removeParsedErrorFilter(edit).parse(error).message).toBe('boom');
    expect(instance.filterParsedError(edit).removeAllParsedErrorFilters().parse(error).message).toBe('boom');
  });

  test.each(['skip', 'filter', 'filterParsedError'])(
    'a %s callback that throws leaves one line',
    (method) => {
      const instance = styled({ theme: 'compact' })[method](function broken() {
        throw new Error('oops');
      });
      expect(instance.render(errorWith('m', ['a (/a.js:1:1)', 'b (/b.js:1:1)']))).toBe(picture`
      ¦Error: m
      ¦  - a.js:1 a  /a.js:1:1
      ¦  - b.js:1 b  /b.js:1:1
      ¦  The ${method} callback "broken" threw: oops
    `);
    },
  );

  test('a filter that wrecks the model costs the filter, not the error', () => {
    const instance = styled().filterParsedError((parsed) => (parsed.trace = null));
    expect(instance.render(error)).toMatch(/Error: boom[^]*cart\.js:4 load[^]*drew this with its defaults/);
    expect(names(instance)).toEqual(ALL);
    expect(styled().toHTML(Object.assign(styled().parse(error), { trace: null }))).toContain('cart.js');
  });

  test('rules apply to causes and members', () => {
    const tree = errorWith('top', [], { cause: new AggregateError([error]) });
    const [member] = styled().skipNodeFiles().alias('/srv/shop/lib', '(Lib)').parse(tree).cause.errors;
    expect(member.trace.map(({ what }) => what)).not.toContain('emit');
    expect(member.trace[0].shortenedAddr).toBe('(Lib)/cart.js:4:9');
  });
});

describe('aliases', () => {
  const windows = errorWith('x', ['load (E:\\code\\shop\\lib\\cart.js:4:9)']);

  test.each([
    ['E:/code/shop/lib'],
    ['E:\\code\\shop\\lib'],
    ['e:/code/shop/lib'],
    [/^E:\/code\/\w+\/lib/g],
    [/^E:\\code\\shop\\lib/],
  ])('%s matches a Windows path', (pattern) => {
    const instance = styled().alias(pattern, '(Shop)');
    expect([...addresses(instance, windows), ...addresses(instance, windows)]).toEqual([
      '(Shop)/cart.js:4:9',
      '(Shop)/cart.js:4:9',
    ]);
    expect(addresses(instance.removeAlias(pattern), windows)).toEqual(['E:/code/shop/lib/cart.js:4:9']);
  });

  test('an alias ends at a whole name, and its own name is plain text', () => {
    expect(addresses(styled().alias('/srv/shop/li', 'X'))[0]).toBe('lib/cart.js:4:9');
    expect(addresses(styled({ aliases: { '/srv/shop/lib': '$&' } }))[0]).toBe('$&/cart.js:4:9');
    expect(addresses(styled().alias('/srv', 'X').removeAllAliases())[0]).toBe('lib/cart.js:4:9');
  });

  test('an alias can name the bracketed form', () => {
    expect(addresses(styled({ cwd: '/elsewhere' }).alias('[shop]/[demo]', '(Demo)'))[1]).toBe(
      '(Demo)/q.js:1:1',
    );
  });
});

test('setMaxItems shows exactly that many, and 0 restores 50', () => {
  const deep = errorWith(
    'x',
    Array.from({ length: 60 }, (_, line) => `f (/a.js:${line + 1}:1)`),
  );
  const instance = styled({ theme: 'compact' }).setMaxItems(2);
  expect(instance.render(deep)).toBe(
    'Error: x\n  - a.js:1 f  /a.js:1:1\n  - a.js:2 f  /a.js:2:1\n  - 58 more frames',
  );
  expect(findAll(instance.setMaxItems(0).toDocument(deep), 'item')).toHaveLength(50);
});

describe('bad arguments', () => {
  test.each([
    [(se) => se.config({ colours: true }), 'config(): unknown option "colours". Did you mean "colors"?'],
    [(se) => se.config({ width: '80' }), 'config(): "width" must be a whole number from 0, not \'80\''],
    [(se) => se.config({ skip: [1] }), 'config(): "skip": each item must be a function, not 1'],
    [(se) => se.config({ editor: 'javascript:{path}' }), '"editor" must be one of vscode'],
    [(se) => se.config(null), 'config(): the options must be an object, not null'],
    [(se) => se.alias(5, 'x'), 'alias(): the path must be a non-empty string or a RegExp, not 5'],
    [(se) => se.alias('x'), 'alias(): the name must be a string, not undefined'],
    [(se) => se.skipPackage(['a']), "skipPackage(): each name must be a non-empty string, not [ 'a' ]"],
    [(se) => se.filter('f'), "filter(): each callback must be a function, not 'f'"],
    [(se) => se.setMaxItems(-1), 'setMaxItems(): "maxItems" must be a whole number from 0, not -1'],
    [(se) => se.appendStyle(3), 'appendStyle(): the style must be a style object'],
    [(se) => se.use({}), 'use(): the plugin\'s "name" must be a non-empty string'],
    [(se) => se.start({ consol: false }), 'start(): unknown option "consol". Did you mean "console"?'],
    [(se) => se.middleware({ log: 'yes' }), 'middleware(): "log" must be a function or false'],
    [(se) => se.toHTML(error, { fragment: 1 }), 'toHTML(): "fragment" must be true or false'],
  ])('%s', (call, message) => {
    expect(() => call(styled())).toThrow(TypeError);
    expect(() => call(styled())).toThrow(message);
  });

  test('a config that fails changes nothing', () => {
    const instance = styled();
    expect(() => instance.config({ skipNodeFiles: true, maxItems: 'x' })).toThrow(TypeError);
    expect(names(instance)).toEqual(ALL);
  });
});

test('logIt writes the text to stderr', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  expect(log.mock.calls).toEqual([]);
  const text = styled().render(error, true);
  expect(log.mock.calls).toEqual([[text]]);
  log.mockRestore();
});

test('the document is plain data', () => {
  const element = (tag, children, attrs = {}) => ({ tag, attrs, children });
  const place = element('pointer', [
    element('file', ['a.js']),
    element('colon', [':']),
    element('line', ['1']),
  ]);
  expect(styled().toDocument(errorWith('m', ['async f (/a.js:1:2)']))).toEqual(
    element(
      'styled-error',
      [
        element('header', [
          element('title', [element('kind', ['Error'])]),
          element('colon', [':']),
          element('message', ['m']),
        ]),
        element('trace', [
          element(
            'item',
            [
              element('header', [place, element('what', ['async f'])]),
              element('footer', [element('addr', ['/a.js:1:2'])]),
            ],
            { origin: 'app', async: 'true', culprit: 'true' },
          ),
        ]),
      ],
      { kind: 'Error' },
    ),
  );
});

describe.each([
  ['default', 'css'],
  ['classic', 'css'],
  ['classic', 'renderkid'],
])("pretty-error's cyan style over %s on %s", (theme, engine) => {
  const rules = {
    'header > title > kind': { display: 'none' },
    'header > colon': { display: 'none' },
    'trace > item > footer > addr': { display: 'none' },
    'header > message': { color: 'bright-white', background: 'cyan', padding: '0 1' },
    'trace > item': { marginLeft: 2, bullet: '"<grey>o</grey>"' },
    'trace > item > header > pointer > file': { color: 'bright-cyan' },
    'trace > item > header > pointer > line': { color: 'bright-cyan' },
    'trace > item > header > pointer > colon': { color: 'cyan' },
    'trace > item > header > what': { color: 'bright-white' },
  };
  const style = Object.fromEntries(
    Object.entries(rules).map(([selector, block]) => [`styled-error > ${selector}`, block]),
  );

  test('gives a padded band and o bullets', async () => {
    const instance = styled({ theme, engine }).appendStyle(style);
    const value = errorWith('boom', ['load (/srv/shop/cart.js:4:9)']);
    expect(trimLines(instance.render(value))).toBe('   boom\n\n  o cart.js:4 load');
    const [band, , frame] = await screenOf(instance.withColors().render(value), 20);
    expect(band.slice(1, 9).map(({ bg }) => bg)).toEqual([undefined, 6, 6, 6, 6, 6, 6, undefined]);
    expect([2, 4, 11, 12, 14].map((x) => frame[x].fg)).toEqual([8, 14, 6, 14, 15]);
  });
});
