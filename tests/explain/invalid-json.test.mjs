// A text that JSON.parse refused, with its place marked once.
import { writeFileSync } from 'node:fs';
import express from 'express';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorWith, PRELOAD, require, runs, styled } from '../support/package.mjs';
import { folderWith, node, serve, thrownBy } from '../support/processes.mjs';

const refusalOf = (text) => thrownBy(() => JSON.parse(text));
const detailsOf = (error) => styled().parse(error).details;

/** The place that newer versions of V8 add is left out, so that one picture serves them all. */
function drawn(error, options) {
  const text = styled(options).appendStyle('trace { display: none }').render(error);
  return `\n${text.replace(/ \(line \d+ column \d+\)/, '').trimEnd()}\n`;
}

describe('a caught error', () => {
  test('is marked in a text that the message quotes whole', async () => {
    expect(drawn(await refusalOf('["]", 2,]'))).toMatchInlineSnapshot(`
      "
        SyntaxError: Unexpected token ']' in JSON

          text:1:9
          > 1 │ ["]", 2,]
              │         ^

        Hint: JSON allows no comma before "]".
      "
    `);
  });

  test('is marked in a quoted part, as a cause too', async () => {
    const cause = await refusalOf('{ "name": "shop", "port": NaN, "debug": true }');
    expect(drawn(new Error('No settings', { cause }))).toMatchInlineSnapshot(`
      "
        Error: No settings

        Caused by
        SyntaxError: Unexpected token 'N' in JSON

          part of the text:1:14
          > 1 │ ..., "port": NaN, "debu...
              │              ^
      "
    `);
  });

  test.each([
    [undefined, 'JSON.parse was given undefined, or a text made from it.'],
    [{}, 'JSON.parse was given an object, or a text made from one without JSON.stringify.'],
    [
      '\n<html><body>Bad Gateway</body></html>',
      'the text starts like an HTML page. If it is a response, check its status and URL.',
    ],
    ['\uFEFF{}', 'the text starts with a byte order mark (U+FEFF). Remove it before parsing.'],
    ['// ports\n[80]', 'JSON allows no comments.'],
    ['<?xml version="1.0"?><a></a>', undefined],
    ['<!DOCTYPE svg>', undefined],
    ['{"a": <html>}', undefined],
    ['{"a":]', undefined],
    ['/srv/shop', undefined],
    // These two have one message.
    ['', undefined],
    ['[', undefined],
  ])('%j has the hint %j', async (text, hint) => {
    expect(detailsOf(await refusalOf(text))?.hints?.[0]).toBe(hint);
  });

  test('that only resembles one is left alone', () => {
    const message = `Unexpected token 'x', "[1, 2]" is not valid JSON`;
    expect(detailsOf(errorWith(message, [], {}, SyntaxError))).toBeUndefined();
    expect(detailsOf(errorWith('"undefined" is not valid JSON'))).toBeUndefined();
  });
});

describe('a file', () => {
  test('is marked while it fails as the message says', async () => {
    const cwd = folderWith({ 'a.json': '\uFEFF{\r\n  "ports": [80, 443,],\r\n  "debug": true\r\n}\r\n' });
    const error = await thrownBy(() => require(`${cwd}/a.json`));
    expect(drawn(error, { cwd }).replaceAll(cwd, '')).toMatchInlineSnapshot(`
      "
        SyntaxError: /a.json: Unexpected token ']' in JSON

          a.json:2:21
            1 │ {
          > 2 │   "ports": [80, 443,],
              │                     ^
            3 │   "debug": true

        Hint: JSON allows no comma before "]".
      "
    `);
    const paths = (options) =>
      styled(options)
        .parse(error)
        .details.snippets?.map(({ path }) => path);
    expect(paths({ cwd, source: false })).toBeUndefined();
    writeFileSync(`${cwd}/a.json`, '{ "other": [1,] }');
    expect(paths({ cwd })).toEqual([undefined]);
  });

  test('gives the hint when an import of it crashes', async () => {
    const cwd = folderWith({
      'a.json': '{\n  // the port\n  "port": 80\n}\n',
      'app.mjs': "import a from './a.json' with { type: 'json' };",
    });
    const { stderr } = await node(['-r', PRELOAD, 'app.mjs'], { cwd });
    expect(stderr.match(/Hint.*/g)).toEqual(['Hint: JSON allows no comments.']);
  });
});

test("a crash has Node's quotation alone, and a hint from it", async () => {
  const cwd = folderWith({ 'app.cjs': String.raw`JSON.parse('{\n"a": 1,\n}');` });
  const { stderr } = await node(['-r', PRELOAD, 'app.cjs'], { cwd });
  expect(stderr.match(/> 3.*|Hint.*/g)).toEqual(['> 3 │ }', 'Hint: JSON allows no comma before "}".']);
});

describe("a request's body", () => {
  test('is marked, with its secrets masked', async () => {
    let caught;
    const app = express().use(express.json(), (error, _request, response, _next) => {
      caught = error;
      response.end();
    });
    const body = '{\n  "password": "hunter2", "name": "Ada",\n}';
    await fetch(await serve(app), { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    expect(drawn(caught)).toMatchInlineSnapshot(`
      "
        SyntaxError: Expected double-quoted property name in JSON at position 42
          expose: true
          statusCode: 400
          status: 400
          type: 'entity.parse.failed'
          1 more field

          body:3:1
            2 │   "password": "[redacted]", "name": "Ada",
          > 3 │ }
              │ ^

        Hint: JSON allows no comma before "}".
      "
    `);
    expect(styled().toHTML(caught)).not.toContain('hunter2');
  });

  test('is marked where V8 stopped, whatever the slip', () => {
    const slip = fc.constantFrom('', ...'{}[],:"\\/-+.eE01tux \n');
    const property = fc.property(
      fc.json({ maxDepth: 3 }),
      fc.nat(),
      fc.nat(1),
      slip,
      (json, at, cut, put) => {
        const body = json.slice(0, at % json.length) + put + json.slice((at % json.length) + cut);
        try {
          JSON.parse(body);
        } catch (error) {
          Object.assign(error, { type: 'entity.parse.failed', body });
          expect(detailsOf(error).covers).toEqual(['body']);
        }
      },
    );
    fc.assert(property, runs(200));
  });

  test('stays a field if it does not fail there', async () => {
    const error = Object.assign(await refusalOf('{"a":1,}'), { type: 'entity.parse.failed', body: '{,}' });
    expect(detailsOf(error)).toBeUndefined();
  });
});
