import assert from 'node:assert';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { DEBUG_PRELOAD, errorWith, h, picture, styled, StyledError, THEMES } from '../support/package.mjs';
import { folderWith, node, thrownBy } from '../support/processes.mjs';

const { Diagnostic } = StyledError;
const RUNTIME = `Node.js ${process.version}`;
const FRAME = 'load (/srv/shop/cart.js:4:9)';
const frameless = (error) => Object.assign(error, { stack: `${error.name}: ${error.message}` });

/** The report less its last line, and with tildes for fences, so that a template can hold it. */
function drawn(value, instance = styled()) {
  const markdown = instance.toMarkdown(value);
  expect(markdown.endsWith(`\n\n${RUNTIME}\n`)).toBe(true);
  return markdown.slice(0, -RUNTIME.length - 3).replace(/^([> ]*)```(\w*)$/gm, '$1~~~$2');
}

describe('pictures', () => {
  test('a real TypeError, with its label and its values', async () => {
    const cwd = folderWith({
      'app.js': 'function greet(account) {\n  return account.user.name;\n}\nexports.greet = greet;\n',
      'main.js': `const se = new (require('styled-error'))().skipNodeFiles();
        try { require('./app').greet({ id: 7, password: 'hunter2hunter2' }); }
        catch (error) { console.log(se.toMarkdown(error).replace(process.version, 'vX')); }`,
    });
    const { stdout } = await node(['-r', DEBUG_PRELOAD, 'main.js'], { cwd });
    expect(stdout.replaceAll('```', '~~~').trimEnd()).toBe(picture`
      ¦**TypeError:** Cannot read properties of undefined (reading 'name')
      ¦
      ¦~~~text
      ¦at Object.greet (app.js:2:23)
      ¦    1 | function greet(account) {
      ¦  > 2 |   return account.user.name;
      ¦      |          ^^^^^^^^^^^^ is undefined
      ¦  account = { id: 7, password: '[redacted]' }
      ¦at main.js:2:32
      ¦~~~
      ¦
      ¦**Where it came from**
      ¦
      ¦~~~text
      ¦  main.js:2 | try { require('./app').greet({ id: 7, password: '[redacted]' }); }
      ¦            |                              --------------------------------- has no "user"
      ¦~~~
      ¦
      ¦Node.js vX
    `);
  });

  test("zod's problems are a list", () => {
    const schema = z.object({ email: z.email(), address: z.object({ zip: z.string() }) });
    const { error } = schema.safeParse({ email: 'ada', address: {} });
    expect(
      drawn(
        error,
        styled().skip(() => true),
      ),
    ).toBe(picture`
      ¦**ZodError:** 2 problems
      ¦
      ¦- \`email\`: Invalid email address
      ¦- \`address.zip\`: Invalid input: expected string, received undefined
    `);
  });

  test('an assertion has a diff', async () => {
    const error = await thrownBy(() => assert.deepStrictEqual({ a: 1, b: 2 }, { a: 1, b: 3 }));
    const instance = styled()
      .skip(() => true)
      .appendStyle('properties { display: none }');
    expect(drawn(error, instance)).toBe(picture`
      ¦**AssertionError:** Expected values to be strictly deep-equal:
      ¦
      ¦~~~diff
      ¦+ actual - expected
      ¦  {
      ¦    a: 1,
      ¦-   b: 3
      ¦+   b: 2
      ¦  }
      ¦~~~
    `);
  });

  test('a diagnostic has its facts, labels and advice', () => {
    const labels = [
      { start: 12, end: 17, text: 'a number' },
      { start: 20, end: 25, text: 'a string', primary: true },
    ];
    const error = new Diagnostic('cannot add a number and a string', {
      facts: { stage: 'types', output: 'one\ntwo' },
      snippets: [{ name: 'plan.txt', text: 'let total = price + label', labels }],
      hints: ['Call `Number(label)`, or see plan.md.'],
      url: 'https://example.com/add',
    });
    expect(drawn(frameless(error))).toBe(picture`
      ¦**Diagnostic:** cannot add a number and a string
      ¦
      ¦~~~text
      ¦stage: types
      ¦output:
      ¦  one
      ¦  two
      ¦~~~
      ¦
      ¦\`plan.txt:1:21\`
      ¦
      ¦~~~text
      ¦> 1 | let total = price + label
      ¦    |             -----   ^^^^^ a string
      ¦    |             │
      ¦    |             a number
      ¦~~~
      ¦
      ¦**Hint:** Call \`Number(label)\`, or see \`plan.md\`.
      ¦
      ¦**Docs:** \`https://example.com/add\`
    `);
  });

  test('members are quoted with their causes, and a cause follows at the same level', () => {
    const errors = [errorWith('first', [FRAME], { cause: errorWith('deep') }), errorWith('second\n  more')];
    const error = errorWith('both failed', [], { errors, cause: errorWith('offline', [], { a: undefined }) });
    expect(drawn(error)).toBe(picture`
      ¦**Error:** both failed
      ¦
      ¦> Error 1 of 2: **Error:** first
      ¦>
      ¦> ~~~text
      ¦> at load (cart.js:4:9)
      ¦> ~~~
      ¦>
      ¦> Caused by: **Error:** deep
      ¦
      ¦> Error 2 of 2: **Error:** second
      ¦>
      ¦> ~~~text
      ¦>   more
      ¦> ~~~
      ¦
      ¦Caused by: **Error:** offline
      ¦
      ¦... 1 more field
    `);
  });

  test("a plugin's elements keep their lines and their theme's words, and its failure is a note", () => {
    const instance = styled()
      .use({ name: 'job', section: () => h('job', null, 'nightly') })
      .use({ name: 'steps', section: () => ['steps', ['step', 'build'], ['step', 'ship']] })
      .use({ name: 'broken', section: () => assert.fail('no') })
      .appendStyle("job::before { content: 'Job: ' } step { display: block } step::after { content: '!' }");
    expect(drawn(errorWith('late'), instance)).toBe(picture`
      ¦**Error:** late
      ¦
      ¦Job: nightly
      ¦
      ¦~~~text
      ¦build!
      ¦ship!
      ¦~~~
      ¦
      ¦**Note:** The plugin "broken" failed: no
    `);
  });

  test("a request's headers are only counted", () => {
    const group = (of, name, value) => ['properties', { of }, ['property', ['key', name], ['value', value]]];
    const request = [
      'request',
      ['route', 'GET /a?b=1 500'],
      group('query', 'b', '1'),
      group('headers', 'host', 'shop'),
    ];
    expect(drawn(errorWith('late'), styled().use({ name: 'request', section: () => request }))).toBe(picture`
      ¦**Error:** late
      ¦
      ¦**Request:** \`GET /a?b=1 500\`
      ¦
      ¦~~~text
      ¦query:
      ¦  b: 1
      ¦... 1 header
      ¦~~~
    `);
  });

  test.each([
    ['ask @ada about #12, or GH-7.', 'ask `@ada` about `#12`, or `GH-7`.'],
    ['since 3f2a9c1 it costs $5 :tada:', 'since `3f2a9c1` it costs `$5 :tada`:'],
    ['got { a: 1 } at 127.0.0.1:80', 'got `{ a: 1 }` at `127.0.0.1:80`'],
    ["café isn't 100% (v2) - 1.5", "café isn't 100% (v2) - 1.5"],
    ['\x1b[31mred\x1b[0m \x07', 'red `\\x07`'],
  ])('the message %j', (message, expected) => {
    expect(drawn(errorWith(message))).toBe(`**Error:** ${expected}`);
  });
});

describe('themes', () => {
  const error = errorWith('refused', [FRAME], { email: 'ada@example.com', plan: 'pro' });

  test.each(['§', '@media (grid) { § }', '@media not (grid) { § }'])('what %s hides stays out', (wrapper) => {
    const style = wrapper.replace('§', 'property[name=email], footer { display: none }');
    expect(drawn(error, styled().appendStyle(style))).toBe(picture`
      ¦**Error:** refused
      ¦
      ¦~~~text
      ¦plan: 'pro'
      ¦~~~
      ¦
      ¦~~~text
      ¦at load (cart.js:4)
      ¦~~~
    `);
  });

  test('a hidden excerpt stays out', () => {
    const real = new Error('refused'); // a private remark
    const remark = ['private', 'remark'].join(' ');
    expect(styled().toMarkdown(real)).toContain(remark);
    expect(styled().appendStyle('source { display: none }').toMarkdown(real)).not.toContain(remark);
  });

  test("a package's frames, which the page folds, are listed as in the terminal", () => {
    const frames = [FRAME, ...['a', 'b'].map((name) => `${name} (/srv/shop/node_modules/db/x.js:1:1)`)];
    expect(drawn(errorWith('refused', frames))).toContain('at b (node_modules/db/x.js:1:1)');
  });

  test.each(THEMES.filter((name) => name !== 'minimal'))('the look of %s changes nothing', (theme) => {
    expect(drawn(error, styled({ theme, colors: 3, width: 20, links: true }))).toBe(drawn(error));
  });
});

describe('any value', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();

  test('values that are no errors are drawn', () => {
    for (const value of [undefined, null, Symbol('s'), 10n, Object.create(null), proxy])
      expect(drawn(value)).toMatch(/^\*\*Error/);
  });

  test('a model that was spoilt is drawn from its error, with a note', () => {
    const instance = styled();
    const model = Object.assign(instance.parse(errorWith('refused')), { trace: null });
    expect(drawn(model, instance)).toMatch(
      /^\*\*Error:\*\* refused\n\n\*\*Note:\*\* styled-error drew this with its defaults/,
    );
  });

  test('a huge error fits in a comment, and each cut leaves a count', () => {
    const message = `${'word '.repeat(300)}\n${'a line of output\n'.repeat(1000)}the end`;
    const errors = Array.from({ length: 10 }, () => errorWith(message));
    const markdown = styled().toMarkdown(errorWith('many', [], { errors }));
    expect(markdown.length).toBeLessThan(61_000);
    expect(markdown).toContain('500 more characters');
    expect(markdown).toMatch(/^> \.\.\. \d+ more lines\n(?:> a line of output\n)+> the end$/m);
    expect(markdown).toMatch(/\n\n\.\.\. \d+ more parts\n\nNode\.js v[\d.]+\n$/);
  });
});

test('a command in quotes is one code span', () => {
  expect(styled().toMarkdown(errorWith('Raise it with "ulimit -n". See "the guide".'))).toContain(
    'Raise it with `"ulimit -n"`. See "the guide".',
  );
});
