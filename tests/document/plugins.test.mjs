import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { draw, errorWith, findAll, Fragment, h, styled } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const error = errorWith('m');
const sectionOf = (content) =>
  styled()
    .use({ name: 'p', section: () => content })
    .toDocument(error)
    .children.slice(1);
const QUERY = {
  tag: 'query',
  attrs: { db: 'shop', class: 'slow' },
  children: ['SELECT ', { tag: 'b', attrs: {}, children: ['1'] }],
};

describe('a section', () => {
  const Query = ({ db, children }) => h('query', { db, class: 'slow' }, children);

  test.each([
    ['h()', h('query', { db: 'shop', className: 'slow', off: false }, 'SELECT ', null, [h('b', null, 1)])],
    ['an array literal', ['query', { db: 'shop', class: 'slow' }, 'SELECT ', false, ['b', 1]]],
    ['a list', [null, ['query', { db: 'shop', class: 'slow' }, 'SELECT ', h('b', {}, 1)]]],
    ['a component in a fragment', h(Fragment, null, h(Query, { db: 'shop' }, 'SELECT ', h('b', null, 1)))],
  ])('is built with %s', (_, content) => {
    expect(sectionOf(content)).toEqual([QUERY]);
  });

  test.each([false, true])('is built in JSX (development: %s)', async (jsxDev) => {
    const source = `import StyledError from 'styled-error';
      const Query = ({ db, children }) => <query db={db} className="slow">{children}</query>;
      const section = () => <><Query db="shop">SELECT <b>{1}</b></Query></>;
      console.log(JSON.stringify(new StyledError().use({ name: 'p', section }).toDocument('x').children[1]));`;
    const { code } = transformSync(source, {
      loader: 'jsx',
      jsx: 'automatic',
      jsxImportSource: 'styled-error',
      jsxDev,
    });
    expect(JSON.parse((await node(['a.mjs'], { cwd: folderWith({ 'a.mjs': code }) })).stdout)).toEqual(QUERY);
  });

  test('keeps strings as text, in a list too', () => {
    expect(sectionOf(h('a', null, ['script', '<b>']))[0].children).toEqual(['script', '<b>']);
    expect(draw('<red>x</red>\x1b[2J', {})).toBe('<red>x</red>\\x1b[2J');
  });

  test.each(['css', 'renderkid'])('is styled by any attribute on the %s engine', (engine) => {
    const content = [
      ['sqlQuery', { dbName: 'shop', className: 'a b' }, 'shown'],
      ['br', { dbName: 'other' }, 'hidden'],
    ];
    expect(
      draw(content, '[dbName=other] { display: none } sqlQuery.b[dbName] { margin-left: 3 }', {
        engine,
      }).trimEnd(),
    ).toBe('   shown');
  });

  test('shows in the page, and for each related error', () => {
    const instance = styled().use({ name: 'p', section: ({ message }) => ['note', `about ${message}`] });
    expect(instance.toHTML(errorWith('a', [], { cause: errorWith('b') }))).toMatch(/about a[^]*about b/);
  });

  const loop = ['a'];
  loop.push(loop);
  test.each([
    [() => expect.fail('no database'), 'no database'],
    [async () => expect.fail('late'), 'a section cannot be async'],
    [() => ({ a: 1 }), 'an object is not content; turn it into a string first'],
    [() => loop, 'elements nest more than 100 deep'],
  ])('that fails is a line that names the plugin: %#', (section, reason) => {
    const instance = styled()
      .use({ name: 'sql', section })
      .use({ name: 'other', section: () => 'fine' });
    expect(instance.render(error)).toBe(`  Error: m\n\n  The plugin "sql" failed: ${reason}\n  fine`);
  });
});

test('a plugin takes the place of one with its name', () => {
  const plugin = { name: 'p', section: () => ['note'] };
  expect(findAll(styled().use(plugin).use(plugin).toDocument(error), 'note')).toHaveLength(1);
});

test('the page leaves out what the theme hides, and the CSS that it does not use', () => {
  const html = styled()
    .appendStyle('properties { display: none } unused { color: #123456 }')
    .toHTML(errorWith('m', [], { internal: 'detail' }));
  expect(html).not.toMatch(/detail|123456|<script|https?:/);
  expect(html).toContain('<title>Error: m</title>');
});
