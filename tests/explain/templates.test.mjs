// The errors of real template engines, with the template's place marked once.
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { CLI, errorWith, require, styled } from '../support/package.mjs';
import { folderWith, node, thrownBy } from '../support/processes.mjs';

const [ejs, pug, nunjucks, Handlebars] = ['ejs', 'pug', 'nunjucks', 'handlebars'].map((name) =>
  require(name),
);
const { Liquid } = require('liquidjs');

const drawn = (error) => `\n${styled().appendStyle('trace { display: none }').render(error).trimEnd()}\n`;
const drawnFrom = async (action) => drawn(await thrownBy(action));
const badExpression = () => pug.render('ul\n  li= a b\np', { filename: 'list.pug' });

describe('ejs', () => {
  test('an include comes before the template that includes it', async () => {
    const includer = () => ({
      filename: 'user.ejs',
      template: '1\r\n2\r\n3\r\n4\r\n  <%= user.name %>\r\n6',
    });
    const render = () => ejs.render('<h1>\n<%- include("/user") %>', {}, { filename: 'home.ejs', includer });
    expect(await drawnFrom(render)).toMatchInlineSnapshot(`
      "
        ReferenceError: user is not defined
          1 more field

          user.ejs:5:3
            4 │ 4
          > 5 │   <%= user.name %>
              │   ^^^^^^^^^^^^^^^^
            6 │ 6

          home.ejs:2:1
            1 │ <h1>
          > 2 │ <%- include("/user") %>
              │ ^^^^^^^^^^^^^^^^^^^^^^^
      "
    `);
  });

  test('a secret in the template is masked', async () => {
    const render = () => ejs.render('<% const password = "hunter2" %>\n<%= user %>');
    expect(await drawnFrom(render)).toMatchInlineSnapshot(`
      "
        ReferenceError: user is not defined
          1 more field

          ejs:2:1
            1 │ <% const password = "[redacted]" %>
          > 2 │ <%= user %>
              │ ^^^^^^^^^^^
      "
    `);
  });

  test("in pino's log", async () => {
    const err = require('pino').stdSerializers.err(await thrownBy(() => ejs.render('a\n<%= user %>')));
    const { stdout } = await node([CLI], { input: `${JSON.stringify({ level: 50, err })}\n` });
    expect(stdout.match(/.*2[│| ]+<%= user.*\n.*/g)).toEqual([
      '    > 2 │ <%= user %>\n        │ ^^^^^^^^^^^',
    ]);
  });
});

describe('pug', () => {
  test('a syntax error, as a member', async () => {
    expect(drawn(new AggregateError([await thrownBy(badExpression)], 'No views'))).toMatchInlineSnapshot(`
      "
        AggregateError: No views

        │ Error 1 of 1
        │ Error: Syntax Error: Unexpected token
        │   code: 'PUG:SYNTAX_ERROR'
        │   6 more fields
        │
        │   list.pug:2:9
        │     1 │ ul
        │   > 2 │   li= a b
        │       │         ^
        │     3 │ p
      "
    `);
  });

  test('an error while rendering', async () => {
    const cwd = folderWith({ 'a.pug': 'html\n  p= user.name\n' });
    expect((await drawnFrom(() => pug.renderFile(`${cwd}/a.pug`))).replaceAll(cwd, ''))
      .toMatchInlineSnapshot(`
      "
        TypeError: Cannot read properties of undefined (reading 'name')
          1 more field

          /a.pug:2:3
            1 │ html
          > 2 │   p= user.name
              │   ^^^^^^^^^^^^
      "
    `);
  });

  test('on the page', async () => {
    const page = styled().toHTML(await thrownBy(badExpression));
    expect(page).toContain('list.pug:2:9');
  });
});

describe('liquidjs', () => {
  const render = (text) => () => new Liquid({ strictVariables: true }).parseAndRenderSync(text);

  test('an undefined variable', async () => {
    expect(await drawnFrom(render('<p>\n  {{ user.name }}\n</p>'))).toMatchInlineSnapshot(`
      "
        UndefinedVariableError: undefined variable: user

          template:2:6
            1 │ <p>
          > 2 │   {{ user.name }}
              │      ^^^^^^^^^
            3 │ </p>
      "
    `);
  });

  test('an output that is not closed', async () => {
    expect(await drawnFrom(render('<p>\n  {{ user\n</p>'))).toMatchInlineSnapshot(`
      "
        TokenizationError: output "{{ user\\n</p>" not closed

          template:2:3
            1 │ <p>
          > 2 │   {{ user
              │   ^^^^^^^
            3 │ </p>
      "
    `);
  });
});

test('nunjucks has its reason first', async () => {
  const cwd = folderWith({ 'home.njk': '{% include "user.njk" %}', 'user.njk': '<p>\n{% iff user %}' });
  const views = new nunjucks.Environment(new nunjucks.FileSystemLoader(cwd));
  expect((await drawnFrom(() => promisify(views.render).call(views, 'home.njk'))).replaceAll(cwd, ''))
    .toMatchInlineSnapshot(`
    "
      Template render error: unknown block tag: iff
        template: /user.njk [Line 2, Column 4]
        within: /home.njk
    "
  `);
});

test('Handlebars has its place once', async () => {
  expect(await drawnFrom(() => Handlebars.compile('<p>\n{{#if a}}{{/each}}')({}))).toMatchInlineSnapshot(`
    "
      Error: if doesn't match each - 2:3
        7 more fields
    "
  `);
});

test.each([
  ['rows out of order', 'a.ejs:2\n    7| a\n >> 2| b\n\nreason'],
  ['another line marked', 'a.ejs:1\n    1| a\n >> 2| b\n\nreason'],
  ['words among the rows', 'a.ejs:2\n    1| a\nnote\n >> 2| b\n\nreason'],
  ['no reason', 'a.ejs:2\n    1| a\n >> 2| b\n\n'],
  ['a token elsewhere', 'bad, line:2, col:1', { context: '', token: { input: 'a\nb', begin: 0, end: 1 } }],
  ['a place that the message lacks', 'bad', { lineNumber: 1, endLineNumber: 1, column: 2 }],
])('an error with %s is left alone', (_, message, fields) => {
  expect(styled().parse(errorWith(message, [], fields)).details).toBeUndefined();
});
