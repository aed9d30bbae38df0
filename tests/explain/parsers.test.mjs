// Errors of parsers and compilers, from the real libraries: the input with its place marked, once.
import { describe, expect, test } from 'vitest';
import { withOptions } from '../../src/settings/options.ts';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { errorWith, require, styled, trimLines } from '../support/package.mjs';
import { folderWith, thrownBy } from '../support/processes.mjs';

const [esbuild, graphql, jsYaml, postcss] = ['esbuild', 'graphql', 'js-yaml', 'postcss'].map((name) =>
  require(name),
);
const drawn = (error) => `\n${trimLines(styled().appendStyle('trace { display: none }').render(error))}\n`;
const drawnFrom = async (action) => drawn(await thrownBy(action));
const detailsOf = (error) => styled().parse(error).details;
const settings = withOptions(defaultSettings(), { colors: false, width: 0, cwd: '/srv/shop' }, 'test');
const filtered = async (log) => String(await filteredBytes([log], settings));

const SCHEMA = graphql.buildSchema('type User { name: String } type Query { user(id: ID!): User }');
const FAILURES = {
  yaml: () => require('yaml').parse('port: 80\nport: 81\n'),
  'js-yaml': () => jsYaml.load('server:\n  password: hunter2\n   host: x\n', { filename: 'config.yml' }),
  postcss: () => postcss.parse('a { color: red }\nb { margin 0 }\n', { from: '/srv/shop/app.css' }),
  graphql: () => graphql.parse('{\n  login(password: "hunter2" {\n}'),
  babel: () =>
    require('@babel/core').parseSync('a +;', {
      filename: '/srv/shop/a.js',
      highlightCode: false,
      configFile: false,
    }),
  esbuild: () => esbuild.transform('one();\ntwo();\nlet é = "日本"; let é = 2;', { sourcefile: 'input.js' }),
};

describe('the message keeps its own frame', () => {
  test('yaml', async () => {
    expect(await drawnFrom(FAILURES.yaml)).toMatchInlineSnapshot(`
      "
        YAMLParseError: Map keys must be unique at line 2, column 1:

        port: 80
        port: 81
        ^
          code: 'DUPLICATE_KEY'
          2 more fields
      "
    `);
  });

  test('Babel', async () => {
    expect(await drawnFrom(FAILURES.babel)).toMatchInlineSnapshot(`
      "
        SyntaxError: /srv/shop/a.js: Unexpected token (1:3)

        > 1 | a +;
            |    ^
          code: 'BABEL_PARSE_ERROR'
          reasonCode: 'UnexpectedToken'
          3 more fields
      "
    `);
  });

  test('Sass, whose older API repeats it in a field', async () => {
    const options = { data: 'a { b: $c }', alertColor: false, silenceDeprecations: ['legacy-js-api'] };
    expect(await drawnFrom(() => require('sass').renderSync(options))).toMatchInlineSnapshot(`
      "
        Error: Undefined variable.
          ╷
        1 │ a { b: $c }
          │        ^^
          ╵
          stdin 1:8  root stylesheet
          line: 1
          column: 8
          file: 'stdin'
          status: 1
          1 more field
      "
    `);
  });
});

describe('our snippet is the only frame', () => {
  test('js-yaml, as a cause, with its secret masked', async () => {
    const cause = await thrownBy(FAILURES['js-yaml']);
    expect(drawn(new Error('no settings', { cause }))).toMatchInlineSnapshot(`
      "
        Error: no settings

        Caused by
        YAMLException: bad indentation of a mapping entry in "config.yml" (3:8)
          2 more fields

          config.yml:3:8
            2 │   password: [redacted]
          > 3 │    host: x
              │        ^
      "
    `);
  });

  test('js-yaml, with a BOM and CRLF', async () => {
    expect(await drawnFrom(() => jsYaml.load('\ufeffa: 1\r\nb: 2\r\na: 3\r\n'))).toMatchInlineSnapshot(`
      "
        YAMLException: duplicated mapping key (3:1)
          2 more fields

            2 │ b: 2
          > 3 │ a: 3
              │ ^
      "
    `);
  });

  test('postcss', async () => {
    expect(await drawnFrom(FAILURES.postcss)).toMatchInlineSnapshot(`
      "
        CssSyntaxError: /srv/shop/app.css:2:5: Unknown word margin
          8 more fields

          app.css:2:5
            1 │ a { color: red }
          > 2 │ b { margin 0 }
              │     ^^^^^^
      "
    `);
  });

  test('a plugin of postcss', async () => {
    const Declaration = (node) => {
      throw node.error('Use a variable', { word: 'red' });
    };
    const result = postcss([{ postcssPlugin: 'palette', Declaration }]).process('a { color: red }', {
      from: undefined,
    });
    expect(await drawnFrom(() => result)).toMatchInlineSnapshot(`
      "
        CssSyntaxError: palette: <css input>:1:12: Use a variable
          9 more fields

          > 1 │ a { color: red }
              │            ^^^
      "
    `);
  });

  test('GraphQL syntax, with its secret masked', async () => {
    expect(await drawnFrom(FAILURES.graphql)).toMatchInlineSnapshot(`
      "
        GraphQLError: Syntax Error: Expected Name, found "{".
          3 more fields

            1 │ {
          > 2 │   login(password: "[redacted]" {
              │                                ^
            3 │ }
      "
    `);
  });

  test('GraphQL validation, as members', () => {
    const query = new graphql.Source('{\n  user(id: 1, id: 2) {\n    nmae\n  }\n}', 'user.graphql');
    expect(drawn(new AggregateError(graphql.validate(SCHEMA, graphql.parse(query)), 'Invalid query')))
      .toMatchInlineSnapshot(`
      "
        AggregateError: Invalid query

        │ Error 1 of 2
        │ GraphQLError: There can be only one argument named "id".
        │   3 more fields
        │
        │   user.graphql:2:8
        │     1 │ {
        │   > 2 │   user(id: 1, id: 2) {
        │       │        ^^     --
        │     3 │     nmae

        │ Error 2 of 2
        │ GraphQLError: Cannot query field "nmae" on type "User". Did you mean "name"?
        │   3 more fields
        │
        │   user.graphql:3:5
        │     2 │   user(id: 1, id: 2) {
        │   > 3 │     nmae
        │       │     ^^^^
        │     4 │   }
      "
    `);
  });

  test('a GraphQL resolver keeps its path and extensions', async () => {
    const user = () => {
      throw new graphql.GraphQLError('Not allowed', { extensions: { code: 'FORBIDDEN' } });
    };
    const { errors } = await graphql.graphql({
      schema: SCHEMA,
      source: '{ me: user(id: 1) { name } }',
      rootValue: { user },
    });
    expect(drawn(errors[0])).toMatchInlineSnapshot(`
      "
        GraphQLError: Not allowed
          path: [ 'me' ]
          extensions: { code: 'FORBIDDEN' }
          1 more field

          > 1 │ { me: user(id: 1) { name } }
              │   ^^^^^^^^
      "
    `);
  });

  test('esbuild, whose columns count bytes', async () => {
    expect(await drawnFrom(FAILURES.esbuild)).toMatchInlineSnapshot(`
      "
        Error: Transform failed with 1 error
          2 more fields

          input.js:3:19
            1 │ ...
            2 │ ...
          > 3 │ let é = "日本"; let é = 2;
              │     -               ^ The symbol "é" has already been declared
              │     │
              │     The symbol "é" was originally declared here
      "
    `);
  });

  const build = (files, entry) =>
    esbuild.build({
      absWorkingDir: folderWith(files, { linked: false }),
      entryPoints: [entry],
      bundle: true,
      write: false,
      logLevel: 'silent',
    });

  test('esbuild, with two files, a suggestion and a warning', async () => {
    const files = {
      'a.js': 'import { totl } from "./b.js";\nif (totl == -0) totl();',
      'b.js': 'export let total;',
    };
    expect(await drawnFrom(() => build(files, 'a.js'))).toMatchInlineSnapshot(`
      "
        Error: Build failed with 1 error
          warnings: a.js:2:13: Comparison with -0 using the "==" operator will also match 0
          2 more fields

          a.js:1:10
          > 1 │ import { totl } from "./b.js";
              │          ^^^^ No matching export in "b.js" for import "totl" (try total)

          b.js:1:12
          > 1 │ export let total;
              │            ^^^^^ Did you mean to import "total" instead?
      "
    `);
  });

  test('esbuild, with no place', async () => {
    expect(await drawnFrom(() => build({}, './gone.js'))).toMatchInlineSnapshot(`
      "
        Error: Build failed with 1 error
          Could not resolve "./gone.js"
          2 more fields
      "
    `);
  });

  test('esbuild, with more errors than its message lists', async () => {
    const source = [...'abcdefg'].map((name) => `export { ${name} };`).join('\n');
    expect(await drawnFrom(() => esbuild.transform(source))).toMatchInlineSnapshot(`
      "
        Error: Transform failed with 7 errors
          <stdin>:6:10  "f" is not declared in this file
          <stdin>:7:10  "g" is not declared in this file
          2 more fields

          <stdin>:1:10
          > 1 │ export { a };
              │          ^ "a" is not declared in this file
            2 │ export { b };
              │          ^ "b" is not declared in this file
            3 │ export { c };
              │          ^ "c" is not declared in this file
            4 │ export { d };
              │          ^ "d" is not declared in this file
            5 │ export { e };
              │          ^ "e" is not declared in this file
      "
    `);
  });
});

describe.each(Object.keys(FAILURES))('%s', (name) => {
  test('loses nothing of a message that was rewritten', async () => {
    const error = await thrownBy(FAILURES[name]);
    error.message += '\nwhile loading the shop';
    expect(detailsOf(error)?.summary).toBeUndefined();
    expect(drawn(error)).toContain('while loading the shop');
  });
});

test.for([
  { reason: 'late', mark: { buffer: 'a: 1', position: 3, line: 7, column: 0 } },
  { reason: 'late', source: 'billing', line: 1, column: 2 },
  { pos: [1, 2], linePos: [{ line: 1, col: 2 }] },
  { name: 'SyntaxError', pos: 3, loc: { line: 1, column: 3 } },
  { positions: [90], locations: ['Oslo'], source: { body: 'short' } },
  { errors: ['one'], warnings: [], message: 'Import failed with 1 error:\none' },
])('a near miss is not explained: %j', (fields) => {
  expect(detailsOf(errorWith('It failed', [], fields))).toBeUndefined();
});

test('the getters of an error that is not from esbuild are not run', () => {
  let runs = 0;
  const error = Object.defineProperty(errorWith('It failed', [], { warnings: [] }), 'errors', {
    get: () => void runs++,
  });
  styled({ explain: false }).parse(error);
  const without = runs;
  styled().parse(error);
  expect(runs).toBe(2 * without);
});

test.for([
  ['js-yaml', 'config.yml:3:8'],
  ['postcss', 'app.css:2:5'],
  ['esbuild', 'input.js:3:19'],
])("%s has its snippet on the page, and in pino's log", async ([name, place]) => {
  const error = await thrownBy(FAILURES[name]);
  const page = styled().toHTML(error);
  expect(page).toContain(`>${place}<`);
  expect(page).not.toContain('hunter2');

  const lines = [];
  require('pino')({}, { write: (line) => lines.push(line) }).error(error);
  expect((await filtered(lines[0])).split('\n')).toContain(`    ${place}`);
});

test("the input is marked once where winston has made the error's fields those of the record", async () => {
  const { combine, errors, json } = require('winston').format;
  const error = Object.assign(await thrownBy(FAILURES['js-yaml']), { level: 'error' });
  const info = combine(errors({ stack: true }), json()).transform(error);
  const rows = (await filtered(`${info[Symbol.for('message')]}\n`)).split('\n').slice(1);
  expect(rows).not.toContain('   3 |    host: x');
  expect(rows).toContain('    config.yml:3:8');
});
