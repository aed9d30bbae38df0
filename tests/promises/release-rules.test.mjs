// What a user's rule or filter hid in a release stays hidden, wherever we now draw it.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorWith, styled, StyledError } from '../support/package.mjs';
import { httpError, RELEASES, sqlError } from '../support/release.mjs';

/** The names of the outputs that have the text. */
function outputsWith(text, error, setUp = (se) => se, options = {}) {
  const se = setUp(styled(options));
  const outputs = {
    terminal: se.render(error),
    renderkid: setUp(styled({ ...options, engine: 'renderkid' })).render(error),
    page: se.toHTML(error),
    markdown: se.toMarkdown(error),
  };
  expect(Object.values(outputs).join()).not.toMatch(/with its defaults|" failed: /);
  return Object.keys(outputs).filter((name) => outputs[name].includes(text));
}

const ALL = ['terminal', 'renderkid', 'page', 'markdown'];
const hiding = (selector) => (se) => se.appendStyle(`${selector} { display: none }`);
const filtering = (filter) => (se) => se.filterParsedError(filter);

const zodError = () => z.object({ Lovelace: z.string() }).safeParse({}).error;
const joiError = () =>
  errorWith('Bad form', [], {
    isJoi: true,
    _original: {},
    details: [{ message: 'is not Lovelace', path: ['name'], type: 'any.only', context: {} }],
  });
const childError = () =>
  errorWith('Command failed: make', [], {
    cmd: 'make',
    code: 2,
    killed: false,
    signal: null,
    stdout: 'Lovelace',
    stderr: '',
  });
const diagnostic = () =>
  Object.assign(new StyledError.Diagnostic('Bad row', { facts: { owner: 'Lovelace' }, covers: ['row'] }), {
    row: { owner: 'Lovelace' },
    stack: 'Error: Bad row',
  });

describe.each([
  ['response', httpError],
  ['query', sqlError],
  ['details', joiError],
  ['stdout', childError],
  ['fix', () => errorWith('No owner', [], { fix: 'Ask Lovelace.' })],
  ['docs', () => errorWith('No owner', [], { docs: 'https://example.com/Lovelace' })],
  ['row', diagnostic],
])('what is drawn from the field %s', (name, make) => {
  test('shows while no rule is about it', () => {
    expect(outputsWith('Lovelace', make(), hiding('property[name=other]'))).toEqual(ALL);
  });

  test.each([
    `property[name=${name}]`,
    `property[name^=${name.slice(0, 2)}] > value`,
    'property:not([name=code])',
    'properties',
  ])('is hidden by %s', (selector) => {
    expect(outputsWith('Lovelace', make(), hiding(selector))).toEqual([]);
  });

  test.each([
    ['deletes', ({ properties }) => delete properties[name]],
    ['replaces', ({ properties }) => (properties[name] = 'gone')],
    ['empties', (parsed) => (parsed.properties = {})],
  ])('is gone when a filter, or the holder of the model, %s it', (_, edit) => {
    expect(outputsWith('Lovelace', make(), filtering(edit))).toEqual([]);
    const parsed = styled().parse(make());
    edit(parsed);
    expect(outputsWith('Lovelace', parsed)).toEqual([]);
  });
});

describe('a hidden field', () => {
  test('leaves the rest of the explanation', () => {
    expect(hiding('property[name=response]')(styled()).render(httpError())).toMatchInlineSnapshot(`
      "  Error: Request failed with status code 402
          request: POST https://pay.example/charges
          2 more fields"
    `);
    expect(hiding('property[name=config]')(styled()).render(httpError())).toMatchInlineSnapshot(`
      "  Error: Request failed with status code 402
          status: 402
          request id: req_77
          body: { owner: 'Ada Lovelace' }
          2 more fields"
    `);
    expect(outputsWith('^^^^^', sqlError(), hiding('property[name=routine]'))).toEqual(ALL);
  });

  test('is hidden only in the errors and on the screens that the rule is for', () => {
    const inCauses = hiding('related properties');
    expect(outputsWith('Lovelace', errorWith('Outer', [], { cause: sqlError() }), inCauses)).toEqual([]);
    expect(outputsWith('^^^^^', sqlError(), inCauses)).toEqual(ALL);
    const inPage = (se) => se.appendStyle('@media not (grid) { properties { display: none } }');
    expect(outputsWith('Lovelace', sqlError(), inPage)).toEqual(['terminal', 'renderkid']);
  });

  test("leaves the edits that the model's holder made to the details", () => {
    const parsed = styled().parse(sqlError());
    delete parsed.details.snippets;
    parsed.details.hints = ['Check the spelling.'];
    const rule = hiding('property[name=routine]');
    expect(outputsWith('^^^^^', parsed, rule)).toEqual([]);
    expect(outputsWith('Check the spelling.', parsed, rule)).toEqual(ALL);
  });

  test("does not come back as part of a child's command", () => {
    let error;
    try {
      execFileSync(process.execPath, ['-e', 'console.error(6 * 7e5); process.exit(3)'], { stdio: 'pipe' });
    } catch (thrown) {
      error = thrown;
    }
    expect(outputsWith('4200000', error)).toEqual(ALL);
    expect(outputsWith('4200000', error, hiding('property[name=stderr]'))).toEqual([]);
  });

  test('leaves the hints that showed beside it', () => {
    const fields = { code: 'ECONNREFUSED', syscall: 'connect', address: '127.0.0.1', port: 5432 };
    const refused = errorWith('connect ECONNREFUSED 127.0.0.1:5432', [], fields);
    const hint = styled().render(refused).split('\n').at(-1);
    expect(hint).toMatch(/Hint: /);
    expect(hiding('properties')(styled()).render(refused)).toContain(hint);
    const advised = errorWith('No owner', [], { hint: 'Ask Lovelace.' });
    expect(outputsWith('Lovelace', advised, hiding('properties'))).toEqual(ALL);
    expect(outputsWith('Lovelace', advised, hiding('property[name=hint]'))).toEqual([]);
  });

  test("is withheld from a plugin's explainer, unless the plugin's own style hides it", () => {
    const explain = ({ error }) => ({ hints: [`Ask ${error.user.name}.`] });
    const error = errorWith('No cart', [], { user: { name: 'Lovelace' } });
    const byUser = (se) => hiding('property[name=user]')(se.use({ name: 'owner', explain }));
    expect(outputsWith('Lovelace', error, byUser)).toEqual([]);
    const style = 'property[name=user] { display: none }';
    expect(outputsWith('Lovelace', error, (se) => se.use({ name: 'owner', explain, style }))).toEqual(ALL);
  });

  test("leaves only what a filter left of Zod's error", () => {
    const filter = (parsed) => Object.assign(parsed, { message: 'Bad input', properties: {}, trace: [] });
    expect(outputsWith('Lovelace', zodError(), filtering(filter))).toEqual([]);
    expect(filtering(filter)(styled()).render(zodError())).toBe('  ZodError: Bad input');
  });
});

describe.each(readdirSync(RELEASES))('over the saved default theme of %s', (release) => {
  const theme = `${RELEASES}/${release}/themes/default.css`;
  const packaged = [1, 2, 3, 4, 5].map(
    (n) => `step${n} (/srv/shop/node_modules/express/lib/layer.js:${n}:5)`,
  );
  const app = 'pay (/srv/shop/pay.js:3:1)';
  const emit = 'Server.emit (node:events:1:1)';

  test('hidden fields stay hidden', () => {
    for (const error of [httpError(), sqlError()])
      expect(outputsWith('Lovelace', error, hiding('properties'), { theme })).toEqual([]);
  });

  test('a hidden message does not come back as a query or in full', () => {
    const { query, ...fields } = sqlError();
    const knex = errorWith(`${query} - column "emial" does not exist`, [], fields);
    const se = hiding('message')(styled({ theme }));
    expect(styled({ theme }).render(knex)).toContain('Lovelace');
    expect(se.render(knex) + se.toMarkdown(knex) + se.toHTML(knex, { fragment: true })).not.toContain(
      'Lovelace',
    );
  });

  test.each([theme, 'default'])('frames that are shown are not counted too (%#)', (theme) => {
    const error = errorWith('No cart', [...packaged, app, emit, app]);
    const showing = (se) => se.appendStyle('item { display: block } fold[reason=library] { display: none }');
    expect(outputsWith('step3', error, showing, { theme })).toEqual(ALL);
    for (const count of ['frames in', 'frame in'])
      expect(outputsWith(count, error, showing, { theme })).toEqual([]);
  });

  test.each([theme, 'default'])('frames that are hidden with their fold leave nothing (%#)', (theme) => {
    const error = errorWith('No cart', [app, emit, app]);
    const rule = hiding('item[origin=runtime], fold[origin=runtime]');
    for (const text of ['in node', 'Server.emit'])
      expect(outputsWith(text, error, rule, { theme })).toEqual([]);
  });
});

test('a fold counts the fields that it stands for, and opens on no hidden one', () => {
  const rule = hiding('property[name^=skipped]');
  const error = errorWith('No cart', [], { a: undefined, skippedOne: undefined });
  expect(outputsWith('1 more field', error, rule)).toEqual(ALL);
  expect(outputsWith('skippedOne', error, rule)).toEqual([]);
});

describe('a package outside cwd', () => {
  const error = errorWith('No cart', ['handle (/opt/api/node_modules/express/lib/layer.js:9:5)']);

  test.each(['[api]/[express]/lib', '/node_modules/express/'])('is known to callbacks as %s', (name) => {
    const isIn = ({ shortenedPath }) => shortenedPath.includes(name);
    expect(styled().skip(isIn).parse(error).trace).toEqual([]);
    const renaming = styled().filter((frame) => isIn(frame) && (frame.what += '!'));
    expect(renaming.parse(error).trace).toMatchObject([
      { what: 'handle!', shortenedAddr: '/opt/api/node_modules/express/lib/layer.js:9:5' },
    ]);
  });

  test('is given once to a callback that does not read its short path', () => {
    const seen = [];
    styled()
      .skip(({ what }) => void seen.push(what))
      .parse(error);
    expect(seen).toEqual(['handle']);
  });
});

describe("a plugin's own tag", () => {
  const drawn = (tag, theme) => {
    const section = () => [[tag, { filler: true }, 'one ', [tag, 'two']]];
    const se = styled({ theme, colors: 3 })
      .use({ name: 'own', section })
      .appendStyle(`${tag} { color: blue }`);
    const error = errorWith('No cart', [], { docs: 'https://example.com/docs' });
    const body = se.toHTML(error, { fragment: true }).split('</style>')[1];
    const page = body
      .slice(body.indexOf('data-custom'))
      .replaceAll(`"${tag}"`, '"own"')
      .replace(/ class="[^"]*"/g, '');
    return [se.render(error).split('\n').at(-1), se.toMarkdown(error), page];
  };

  test.each([
    'values',
    'variable',
    'full-message',
    'docs',
    'problems',
    'snippet',
    'place',
    'path',
    'verbatim',
    'mark',
    'gap',
  ])('%s is drawn as any other', (tag) => {
    for (const theme of ['default', 'boxed']) expect(drawn(tag, theme)).toEqual(drawn('mine', theme));
    expect(drawn(tag, 'default')[1]).toContain('\none two\n');
  });
});
