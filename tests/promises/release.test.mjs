// Holds each build to every release: programs keep working, and saved files keep opening.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { errorWith, styled, StyledError } from '../support/package.mjs';
import { RELEASES, surfaceOf, textsOf } from '../support/release.mjs';

const wordsOf = (text) => text.match(/[\p{L}\d_]+/gu) ?? [];

/** The words of the old text that the new one lacks, or has fewer times. */
function lostWords(old, now) {
  const left = wordsOf(now);
  return wordsOf(old).filter((word) => !left.includes(word) || !left.splice(left.indexOf(word), 1));
}

describe.each(readdirSync(RELEASES))('release %s', (release) => {
  const record = JSON.parse(readFileSync(`${RELEASES}/${release}/record.json`, 'utf8'));
  const surface = surfaceOf(release);
  const now = textsOf(release);

  test.each(Object.entries(record.surface))('its %s are all there', (kind, names) => {
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => !surface[kind].includes(name))).toEqual([]);
  });

  test.each(Object.entries(record.themes))(
    'its %s theme, as a saved file, shows all that it showed',
    (name, texts) => {
      for (const [sample, text] of Object.entries(texts))
        expect({ sample, lost: lostWords(text, now.themes[name][sample]) }).toEqual({ sample, lost: [] });
    },
  );

  test('its settings file is read whole', () => {
    expect(lostWords(record.settings, now.settings)).toEqual([]);
    expect(now.settings).toMatch(/^Error: logged$/m);
    expect(now.settings).not.toMatch(/ignored a setting|4321|skipped\.js:1|layer\.js:95|Hint:|Server\.emit/);
  });

  test("the pretty-error entry's text and colours are the same", () => {
    expect(now.prettyError).toMatchObject(record.prettyError);
  });
});

describe('release 0.1.0, as programs call it', () => {
  const noop = () => undefined;

  test.each([
    [
      'theme',
      ['boxed', 'kind { color: red }', StyledError.css`kind { color: red }`, { kind: { color: 'red' } }],
    ],
    ['colors', [true, false, 0, 1, 2, 3]],
    ['width', [0, 80, Infinity]],
    ['stream', [process.stderr, {}]],
    ['colorScheme', ['light', 'dark']],
    ['editor', ['vscode', 'cursor', 'webstorm', 'zed', 'sublime', 'edit://{path}:{line}:{col}']],
    ['engine', ['css', 'renderkid']],
    ['cwd', ['.', 'E:\\shop']],
    ...['links', 'source', 'sourceMaps', 'hints', 'skipNodeFiles'].map((name) => [name, [true, false]]),
    ['redact', [true, false, 'pin', ['pin', /^x-/]]],
    ...['skipPackages', 'skipPaths'].map((name) => [name, ['a', ['a', 'b'], false]]),
    ...['skip', 'filters', 'parsedErrorFilters'].map((name) => [name, [noop, [noop], false]]),
    ['aliases', [{ '/srv': '~' }, false]],
    ['maxItems', [0, 5, Infinity]],
  ])('the option %s takes what it took', (name, values) => {
    for (const value of values)
      expect(styled({ [name]: value }).render(errorWith('No cart'))).toContain('No cart');
  });

  test('start(), middleware() and toHTML() take their options', () => {
    const se = styled();
    expect(se.start({ console: false, stack: false, onCrash: noop }).stop()).toBe(se);
    expect(se.middleware({ log: noop, respond: false, page: true })).toHaveLength(4);
    expect(se.toHTML(errorWith('No cart'), { fragment: true })).toMatch(/^<style>/);
  });

  const sides = (name, value) =>
    ['top', 'right', 'bottom', 'left'].map((side) => `${name.replace('SIDE', side)}: ${value}`);
  test.each([
    ...[
      'display: none',
      'margin: 1 2',
      'padding: 1 2',
      'width: 9',
      'min-width: 40',
      'max-width: 9',
      'height: 4',
    ],
    ...['border: double blue', 'border-style: heavy', 'border-color: blue', 'color: tomato'],
    ...['background: blue', 'background-color: #123456', 'font-weight: bold', 'font-style: italic'],
    ...['text-decoration: underline', 'opacity: .5', 'text-transform: uppercase', 'text-align: right'],
    ...[
      'white-space: normal',
      'text-overflow: ellipsis',
      'bullet: "*"',
      '&::before { content: attr(kind) "!" }',
    ],
    ...sides('margin-SIDE', 3),
    ...sides('padding-SIDE', 3),
    ...sides('border-SIDE', 'ascii red'),
    ...sides('border-SIDE-style', 'double'),
    ...sides('border-SIDE-color', 'red'),
  ])('the declaration "%s" has an effect', (declaration) => {
    const drawn = (more) =>
      styled({ theme: `:root { border: solid; white-space: pre; ${more} }`, colors: 3, width: 30 }).render(
        errorWith(`No  cart\n${'long '.repeat(declaration.startsWith('text-overflow') ? 9 : 1)}`),
      );
    const base = /^(?:min-width|padding-right)/.test(declaration) ? 'width: 9; ' : '';
    const inHeader = declaration.startsWith('text-overflow') ? `header { ${declaration} }` : declaration;
    expect(drawn(base + inHeader)).not.toBe(drawn(base));
  });

  test.each([
    ['what', 'edited'],
    ['file', 'edited'],
    ['line', 987654],
    ['shortenedAddr', 'edited'],
    ['extra', 'edited'],
  ])("a filter's edit to a frame's %s shows", (name, value) => {
    for (const frame of ['f (/srv/shop/a.js:1:1)', 'Object.<anonymous> (/srv/shop/a.js:1:1)']) {
      const se = styled().filter((edited) => (edited[name] = value));
      expect(se.render(errorWith('No cart', [frame]))).toContain(String(value));
    }
  });

  test.each(['kind', 'message', 'wrapper', 'properties'])(
    "a filter's edit to an error's %s shows",
    (name) => {
      const issues = [{ path: ['email'], message: 'Invalid email' }];
      const se = styled().filterParsedError((parsed) => {
        if (name === 'properties') parsed.properties.issues = 'edited';
        else parsed[name] = 'edited';
      });
      expect(se.render(errorWith(JSON.stringify(issues), [], { issues }))).toContain('edited');
    },
  );
});
