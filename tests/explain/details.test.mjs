// One shape for every explanation: where details come from, and how they are checked and drawn.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, PrettyError, runs, styled, StyledError } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const { Diagnostic } = StyledError;
const DETAILS = Symbol.for('styled-error.details');
const explained = (details, fields) => errorWith('The long message', [], { ...fields, [DETAILS]: details });
const REFUSED = { code: 'ECONNREFUSED', address: '127.0.0.1', port: 5432 };

test('every part is drawn', () => {
  const details = {
    summary: '2 problems',
    problems: [
      { path: 'email', message: 'Invalid email address' },
      { path: 'address.zip', message: 'Required' },
    ],
    facts: { request: 'POST /orders', body: { left: 0 }, output: 'building\nfailed' },
    snippets: [
      {
        name: 'plan.txt',
        text: 'let total = price + label',
        labels: [{ start: 20, end: 25, text: 'a string' }],
      },
    ],
    hints: ['Did you mean "price"?', 'try again.'],
    url: 'https://example.com/e/7',
    covers: ['issues'],
  };
  expect(styled().render(explained(details, { issues: [1], id: 7, gone: undefined }))).toMatchInlineSnapshot(`
    "  Error: 2 problems
        email        Invalid email address
        address.zip  Required
        request: POST /orders
        body: { left: 0 }
        output:
          building
          failed
        id: 7
        2 more fields

        plan.txt:1:21
        > 1 │ let total = price + label
            │                     ^^^^^ a string

      Did you mean "price"?
      Hint: try again.
      Docs: https://example.com/e/7"
  `);
});

describe('details come from', () => {
  test('a Diagnostic, which is an ordinary error', () => {
    const cause = new Error('inner');
    const error = new Diagnostic('m', { code: 'E_PLAN', cause, hints: ['h'] });
    expect([error instanceof Error, error.code, error.cause, Object.keys(error)]).toEqual([
      true,
      'E_PLAN',
      cause,
      ['code'],
    ]);
    expect(styled().parse(error)).toMatchObject({
      kind: 'Diagnostic',
      message: 'm',
      details: { hints: ['h'] },
    });
  });

  test('the symbol, also on a prototype, but never from a getter', () => {
    const inherited = Object.setPrototypeOf(
      errorWith('m'),
      Object.create(Error.prototype, { [DETAILS]: { value: { hints: ['h'] } } }),
    );
    const lazy = Object.defineProperty(errorWith('m'), DETAILS, { get: () => expect.unreachable() });
    expect([inherited, lazy].map((error) => styled().render(error))).toEqual([
      expect.stringContaining('Hint: h'),
      '  Error: m',
    ]);
  });

  test('a plugin, for each cause and member, after the error itself', () => {
    const se = styled().use({
      name: 'p',
      explain: ({ message }) => ({ summary: `about ${message}`, hints: ['theirs'] }),
    });
    const parsed = se.parse(explained({ summary: 'own', hints: ['own'] }, { cause: errorWith('inner') }));
    expect([parsed.details, parsed.cause.details]).toEqual([
      { summary: 'own', hints: ['own', 'theirs'] },
      { summary: 'about inner', hints: ['theirs'] },
    ]);
  });

  test('the built-in explainers, unless they are off', () => {
    const error = errorWith('m', [], { ...REFUSED, fix: 'start the database' });
    expect(styled().parse(error).details.hints).toEqual([
      'nothing is listening on 127.0.0.1:5432.',
      'start the database',
    ]);
    expect(styled({ explain: false }).parse(error).details).toBeUndefined();
    expect(styled({ hints: false }).render(error)).toContain('start the database');
    expect(styled({ hints: false }).render(error)).not.toContain('nothing is listening');
    expect(new PrettyError().parse(error).details).toEqual({
      hints: ['nothing is listening on 127.0.0.1:5432.'],
    });
  });
});

test.each([
  [
    { fix: 'run it again', docs: 'https://example.com/a' },
    { hints: ['run it again'], url: 'https://example.com/a', covers: ['fix', 'docs'] },
  ],
  [
    { url: 'https://example.com/docs/errors#e7' },
    { url: 'https://example.com/docs/errors#e7', covers: ['url'] },
  ],
  [{ url: 'https://example.com/orders/7' }, undefined],
  [{ url: 'https://example.com/docs/7', status: 404 }, undefined],
  [{ fix: { range: [1, 2] } }, undefined],
])("an error's own %j", (fields, details) => {
  expect(styled().parse(errorWith('m', [], fields)).details).toEqual(details);
});

test("a file of any kind can be named by code, and none by an error's fields", () => {
  const cwd = folderWith({ 'app.conf': 'port = eighty\n' });
  const snippets = [
    {
      path: 'app.conf',
      labels: [{ start: { line: 1, col: 8 }, end: { line: 1, col: 14 }, text: 'no number' }],
    },
  ];
  expect(styled({ cwd }).render(explained({ snippets }))).toContain(picture`
    ¦    app.conf:1:8
    ¦    > 1 │ port = eighty
    ¦        │        ^^^^^^ no number
  `);
  expect(styled({ cwd }).render(errorWith('m', [], { details: { snippets }, snippets }))).not.toContain(
    'eighty',
  );
  expect(styled({ cwd, source: false }).render(explained({ snippets }))).not.toContain('eighty');
  expect(styled().render(explained({ snippets }))).toMatch(/app\.conf:1:8\n +no number/);
});

describe('an edit still shows', () => {
  const details = { summary: 'short', covers: ['order'], facts: { id: 7 } };
  const edits = [
    ['to the message', (parsed) => (parsed.message = 'edited')],
    ['deep in a covered field', (parsed) => (parsed.properties.order.note = 'edited')],
  ];
  test.each(edits)('%s, by a filter', (_, edit) => {
    expect(
      styled()
        .filterParsedError(edit)
        .render(explained(details, { order: {} })),
    ).toContain('edited');
  });
  test.each(edits)('%s, in a model that is handed back', (_, edit) => {
    const parsed = styled().parse(explained(details, { order: {} }));
    expect(styled().render(parsed)).toContain('short');
    edit(parsed);
    expect(styled().render(parsed)).toContain('edited');
  });
});

test('verbose shows the message and the fields that an explanation stands for', () => {
  const text = styled({ theme: 'verbose' }).render(
    explained({ summary: 'short', covers: ['id'] }, { id: 7, gone: undefined }),
  );
  expect(text).toMatch(/short[^]*The long message[^]*id: 7\n +gone: undefined/);
});

test('details are masked', () => {
  const url = 'postgres://app:hunter2@db/shop';
  const error = explained({
    summary: url,
    facts: { url, password: 'hunter2', deep: { token: 'hunter2' } },
    problems: [{ path: url, message: url }],
    snippets: [{ name: url, text: `db: ${url}`, labels: [{ start: 0, end: 99, text: url }] }],
    hints: [url],
    url,
  });
  const se = styled();
  expect(se.render(error) + se.toHTML(error) + JSON.stringify(se.parse(error))).not.toContain('hunter2');
});

describe('details are bounded', () => {
  test('problems', () => {
    const problems = Array.from({ length: 130 }, (_, n) => ({ path: `p${n}`, message: 'm' }));
    expect(styled().render(explained({ problems }))).toMatch(/p99 +m\n +30 more problems$/);
  });

  const output = (text) => styled().parse(explained({ facts: { output: text } })).details.facts.output;
  test('a text keeps its first and last 40 lines', () => {
    const lines = (count) => Array.from({ length: count }, (_, n) => `line ${n + 1}`);
    expect(output(lines(80).join('\n'))).toBe(lines(80).join('\n'));
    expect(output(lines(100).join('\n')).split('\n')).toEqual([
      ...lines(40),
      '... 20 more lines',
      ...lines(100).slice(60),
    ]);
  });
  test('and 16 KiB', () => {
    expect(output(`start${'x'.repeat(20_000)}end`)).toMatch(
      /^startx{8187}\.\.\. 3624 more characters \.\.\.x{8189}end$/,
    );
  });
});

describe('bad details', () => {
  test('cost their own part, with a notice', () => {
    const error = explained({
      summary: 7,
      hints: ['kept', {}],
      snippets: [{ text: 'abc', labels: [{ start: 'a' }, { start: 1 }] }],
    });
    expect(styled().render(error)).toMatchInlineSnapshot(`
      "  Error: The long message

          > 1 │ abc
              │  ^

        Hint: kept

        Some details from the error are left out: summary must be a string; snippets[0].labels[0] must start and end at an offset or a { line, col }; hints[1] must be a string."
    `);
  });

  test.each([
    [
      () => {
        throw new Error('oops');
      },
      'The plugin "p" failed: oops',
    ],
    [
      async () => {
        throw new Error('oops');
      },
      'The plugin "p" failed: an explanation cannot be async',
    ],
  ])('from a plugin that fails leave the rest', (explain, notice) => {
    const text = styled()
      .use({ name: 'p', explain })
      .render(errorWith('outer', [], { cause: errorWith('m', [], REFUSED) }));
    expect([text.includes('nothing is listening'), text.split(notice).length - 1]).toEqual([true, 2]);
  });

  test('never make render() fall back', () => {
    const any = fc.anything({ withBigInt: true, withMap: true, maxDepth: 2 });
    const loose = (shape) => fc.oneof({ weight: 5, arbitrary: fc.record(shape, { requiredKeys: [] }) }, any);
    const position = fc.oneof(
      fc.integer({ min: -5, max: 40 }),
      fc.double(),
      loose({ line: fc.integer({ min: -1, max: 4 }), col: any }),
    );
    const label = loose({ start: position, end: position, text: any, primary: any });
    const snippet = loose({
      text: fc.string({ unit: 'binary' }),
      name: any,
      labels: fc.array(label, { maxLength: 4 }),
    });
    const details = loose({
      summary: any,
      facts: any,
      problems: fc.array(loose({ path: any, message: fc.string() })),
      snippets: fc.array(snippet, { maxLength: 2 }),
      hints: any,
      url: any,
      covers: any,
    });
    fc.assert(
      fc.property(details, (given) => {
        expect(styled({ width: 60 }).render(explained(given))).not.toMatch(
          /with its defaults|could not style|\x1b/,
        );
        JSON.stringify(styled().parse(explained(given)));
      }),
      runs(300),
    );
  });
});

test("a user's rule for one field keeps its effect on an explained error", () => {
  const fields = {
    severity: 'ERROR',
    code: '42703',
    position: '8',
    routine: 'r',
    query: 'select emial from users',
  };
  const error = errorWith('column "emial" does not exist', [], fields);
  expect(styled().render(error)).toMatch(/select emial from users\n.*\^{5}/);
  expect(styled().appendStyle('property[name=query] { display: none }').render(error)).not.toContain(
    'select',
  );
  expect(styled().appendStyle('[name="routine"] > value::after { content: "!" }').render(error)).toContain(
    "'r'!",
  );
});
