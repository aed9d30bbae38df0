import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { launchChromium } from '../support/browser.mjs';
import { errorWith, require, ROOT, styled, StyledError, THEMES } from '../support/package.mjs';
import { folderWith, NODE, serve, start } from '../support/processes.mjs';
import { RELEASES } from '../support/release.mjs';

const cwd = folderWith({
  'cart.js': `function load(user) {\n  return user.cart.items.map((item) => item.price * item.count).reduce((sum, price) => sum + price);\n}\n`,
  'app.js': 'load(await findUser());\n',
});
const FRAMES = [
  `load (${cwd}/cart.js:2:15)`,
  `main (${cwd}/app.js:1:1)`,
  'emit (node:events:524:28)',
  'onIncoming (node:_http_server:1139:12)',
];
const error = errorWith(
  'No cart',
  FRAMES,
  { url: `https://shop.example/${'a'.repeat(200)}`, cause: errorWith('inner') },
  TypeError,
);
const explained = Object.assign(
  new StyledError.Diagnostic('The order is not valid', {
    problems: [{ path: 'items.0.sku', message: 'is not in the catalogue' }],
    facts: { order: 7 },
    snippets: [{ name: 'order.txt', text: 'sku = A-1', labels: [{ start: 6, end: 9, text: 'unknown' }] }],
    hints: ['Reload the catalogue.'],
    url: 'https://shop.example/errors',
    cause: error,
  }),
  { stack: `Diagnostic: The order is not valid\n    at order (${cwd}/app.js:1:12)` },
);

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

/** Opens what a handler serves, and notes each request and each complaint of the browser's. */
async function open(handler, { path = '/', ...options } = {}) {
  const page = await browser.newPage(options);
  const seen = { requests: [], complaints: [] };
  page.on('request', (request) => seen.requests.push(request.url()));
  page.on(
    'console',
    (message) => !/status of \d+/.test(message.text()) && seen.complaints.push(message.text()),
  );
  page.on('dialog', (dialog) => seen.complaints.push('a dialog') && dialog.dismiss());
  await page.goto((await serve(handler)) + path);
  return { page, ...seen };
}
const html = (text) => (_, response) =>
  response.setHeader('Content-Type', 'text/html; charset=utf-8').end(text);
const failing = (value, instance) =>
  require('express')()
    .use((_request, _response, next) => next(value))
    .use(instance.middleware({ page: true, log: false }));
const squeezed = (text) => text.replace(/\s+/g, ' ').trim();
const selection = (page) => page.evaluate(() => String(document.getSelection()));
const styleOf = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((element, name) => getComputedStyle(element)[name], property);

test("the middleware's page is styled under its own policy, and asks for nothing else", async () => {
  const { page, requests, complaints } = await open(failing(error, styled({ cwd, editor: 'vscode' })), {
    path: '/cart?token=abc',
    extraHTTPHeaders: { 'X-Api-Key': 'abc' },
  });
  expect([requests.length, complaints]).toEqual([1, []]);
  expect(await page.title()).toBe('TypeError: No cart');
  expect(await styleOf(page, '[data-tag=kind]', 'backgroundColor')).toBe('rgb(196, 32, 43)');
  const text = await page.locator('body').textContent();
  expect(text).toMatch(
    /return user\.cart[^]*load\(await findUser\(\)\)[^]*GET \/cart\?token=\[redacted\] 500[^]*x-api-key: \[redacted\]/,
  );
  expect(await page.getByRole('link', { name: 'cart.js:2:15' }).getAttribute('href')).toBe(
    `vscode://file${cwd}/cart.js:2:15`,
  );
});

test('a fold opens', async () => {
  const { page } = await open(html(styled({ cwd }).toHTML(error)));
  expect(await page.getByText('onIncoming').first().isVisible()).toBe(false);
  await page.getByText('2 frames in node').first().click();
  expect(await page.getByText('onIncoming').first().isVisible()).toBe(true);
});

test('the marker stands under its token', async () => {
  const { page } = await open(html(styled({ cwd }).toHTML(error)));
  const token = await page.locator('[data-marked]').first().boundingBox();
  const carets = await page.locator('[data-tag=marker] [data-tag=code]').first().boundingBox();
  expect(carets.x + carets.width).toBeCloseTo(token.x + token.width, 0);
});

test('the explanation comes first, and the request after the causes', async () => {
  const { page } = await open(failing(explained, styled({ cwd })));
  const parts = page.locator('main [data-tag=styled-error]').first().locator('> *');
  expect(await parts.evaluateAll((all) => all.map(({ dataset }) => dataset.tag).join(' '))).toBe(
    'header problems hint docs properties snippet trace related related request markdown',
  );
  expect(await page.getByRole('heading').allInnerTexts()).toEqual([
    'Diagnostic:\nThe order is not valid',
    'TypeError:\nNo cart',
    'Error:\ninner',
  ]);
});

test('prose is set in proportional type, and code in fixed', async () => {
  const { page } = await open(failing(explained, styled({ cwd })));
  const fixed = [];
  for (const tag of ['kind', 'message', 'hint', 'fold', 'path', 'code', 'value', 'addr'])
    if (/monospace/.test(await styleOf(page, `[data-tag=${tag}]`, 'fontFamily'))) fixed.push(tag);
  expect(fixed).toEqual(['path', 'code', 'value', 'addr']);
});

test("a message's further lines keep their columns under the headline", async () => {
  const { page } = await open(
    html(styled().toHTML(errorWith('Bad input\n\n1 | a + b\n      ^\nat the end'))),
  );
  expect(await page.locator('[data-rest]').innerText()).toBe('1 | a + b\n      ^\nat the end');
  expect(await styleOf(page, '[data-rest]', 'fontFamily')).toMatch(/monospace/);
  expect(await styleOf(page, '[data-tag=message]', 'fontSize')).toBe('28px');
});

test("a real app's page shows the values and the request, and folds the rest", async () => {
  const app = start(NODE, ['--require', 'styled-error/debug', 'examples/express.js'], {
    cwd: ROOT,
    env: { NODE_ENV: 'development', PORT: '0' },
  });
  onTestFinished(() => app.child.kill());
  await vi.waitFor(() => expect(app.stdout).toMatch(/^http.*\n/), 30_000);
  const page = await browser.newPage();
  await page.goto(`${app.stdout.trim()}?tab=orders`);
  const seen = async (tag) => (await page.locator(`[data-tag=${tag}]:visible`).allInnerTexts()).map(squeezed);
  expect(await seen('hint')).toEqual(['Did you mean "Profile"?']);
  expect(await seen('request')).toEqual([
    'GET /users/2?tab=orders 500 Route pattern: /users/:id Parameters id: 2 Query tab: orders Headers',
  ]);
  expect(await seen('trail')).toEqual([expect.stringContaining('has "Profile", but no "profile"')]);
  const excerpts = page.locator('[data-tag=item] [data-tag=source]:visible');
  const user = "user = { id: 2, plan: 'pro', Profile: { name: 'Ada' } }";
  expect([await seen('values'), await excerpts.count()]).toEqual([[user], 1]);
  await page
    .locator('[data-tag=item]', { hasText: /js:\d+\s*welcome/ })
    .first()
    .click();
  expect([await seen('values'), await excerpts.count()]).toEqual([[user, `${user} id = '2'`], 2]);
});

test('one click selects the Markdown, and nothing else', async () => {
  const instance = styled({ cwd });
  const { page } = await open(html(instance.toHTML(error)));
  await page.locator('[data-copy]').click();
  expect((await selection(page)).trimEnd()).toBe(instance.toMarkdown(error).trimEnd());
});

test('the keyboard alone opens everything, and selects the Markdown', async () => {
  const { page } = await open(failing(error, styled({ cwd })));
  const focused = () =>
    page.evaluate(() => {
      const { localName, parentElement } = document.activeElement;
      const ringed = localName === 'textarea' ? parentElement : document.activeElement;
      const ring = getComputedStyle(ringed).outlineStyle;
      return { localName, ring, closed: localName === 'summary' && !parentElement.open };
    });
  expect(await page.locator('details:not([open])').count()).toBe(3);
  for (let stop; stop?.localName !== 'textarea';) {
    await page.keyboard.press('Tab');
    stop = await focused();
    expect(stop.ring).toBe('solid');
    if (stop.closed) await page.keyboard.press('Enter');
  }
  expect(await page.locator('details:not([open])').count()).toBe(0);
  await page.keyboard.press('ControlOrMeta+A');
  expect((await selection(page)).trimEnd()).toBe((await page.locator('textarea').inputValue()).trimEnd());
  expect(await styleOf(page, 'textarea', 'opacity')).toBe('1');
});

test.each(['property { display: none }', '@media not (grid) { property { display: none } }'])(
  'the Markdown leaves out what the theme hides with %s',
  (hidden) => {
    expect(styled({ cwd }).toHTML(error)).toMatch(/<textarea[^]*shop\.example/);
    expect(styled({ cwd }).appendStyle(hidden).toHTML(error)).not.toContain('shop.example');
  },
);

test('a theme can hide the Markdown, and a fragment has none', () => {
  expect(styled().appendStyle('markdown { display: none }').toHTML(error)).not.toContain('Markdown');
  expect(styled().toHTML(error, { fragment: true })).not.toContain('Markdown');
});

const LOOKS = {
  ...Object.fromEntries(THEMES.map((name) => [name, name])),
  'a saved default': `${RELEASES}/0.1.0/themes/default.css`,
  'a theme with its own paper': ':root { background: #202040; color: #f0f0f0 }',
};

test.each(Object.keys(LOOKS))('%s passes axe in light and dark, and fits a phone', async (name) => {
  const { page } = await open(failing(explained, styled({ cwd, theme: LOOKS[name] })), { bypassCSP: true });
  await page.evaluate(require('axe-core').source);
  await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
  for (const [colorScheme, width] of [
    ['light', 1200],
    ['dark', 320],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 700 });
    const { violations, passes } = await page.evaluate(() =>
      globalThis.axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] }),
    );
    expect(violations.flatMap(({ nodes }) => nodes.map((node) => node.html + node.failureSummary))).toEqual(
      [],
    );
    expect(passes.find(({ id }) => id === 'color-contrast').nodes.length).toBeGreaterThan(20);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await styleOf(page, 'html', 'colorScheme')).toBe(colorScheme);
  }
});

test("a user's theme styles the page, with its queries", async () => {
  const theme =
    'message { color: #010203 } @media (min-width: 80) { message { color: #040506 } message::after { content: " wide" } }';
  const { page } = await open(html(styled({ theme }).toHTML(errorWith('m'))));
  const look = async () => [
    await styleOf(page, '[data-tag=message]', 'color'),
    await page.locator('[data-tag=message]').innerText(),
  ];
  expect(await look()).toEqual(['rgb(4, 5, 6)', 'm wide']);
  await page.setViewportSize({ width: 400, height: 600 });
  expect(await look()).toEqual(['rgb(1, 2, 3)', 'm']);
});

test('text from everywhere stays text, even with no policy', async () => {
  const markup = (name) =>
    `</style></title></textarea><img src=x onerror=alert(1)><script>alert(1)</script>"'${name}`;
  const folder = folderWith({ 'a.js': `// ${markup('source')}` });
  const hostile = errorWith(
    markup('message'),
    [`${folder}/a.js:1:1`, 'f (javascript:alert(1):1:1)', `f (/${markup('path')}.js:1:1)`],
    { [markup('key')]: 1 },
  );
  const instance = styled()
    .appendStyle(`kind::after { content: ${JSON.stringify(markup('theme'))} }`)
    .use({
      name: 'p',
      section: () => [
        ['script', { href: ' javascript:alert(1)', onclick: 'alert(1)' }, markup('plugin')],
        ['a', { href: 'JavaScript:alert(1)' }, 'link'],
      ],
    });
  const { page, requests, complaints } = await open(html(instance.toHTML(hostile)));
  expect([
    requests.length,
    complaints,
    await page.locator('img, script, [onclick], a:not([href^="file:"])').count(),
  ]).toEqual([1, [], 0]);
  const text = await page.locator('body').innerText();
  for (const name of ['source', 'message', 'path', 'key', 'theme', 'plugin'])
    expect(text).toContain(markup(name));
});

test("a fragment leaves its host as it was, and the host's styles leave it alone", async () => {
  const host =
    '<style>span { color: rgb(9, 9, 9); font-size: 40px }</style><div id="host"><span>a</span><a href="/">b</a><details><summary>c</summary></details></div>';
  const looks = (page) =>
    page.evaluate(() =>
      [document.body, ...document.querySelectorAll('#host, #host *')].map((element) =>
        ['color', 'backgroundColor', 'font', 'display', 'margin', 'cursor', 'textDecorationLine'].map(
          (name) => getComputedStyle(element)[name],
        ),
      ),
    );
  const fragments = ['default', 'boxed'].map((theme) =>
    styled({ theme }).appendStyle('* { font-weight: bold }').toHTML(error, { fragment: true }),
  );
  const [alone, together] = await Promise.all(
    [host, host + fragments.join('')].map((text) => open(html(`<!doctype html>${text}`))),
  );
  expect(await looks(together.page)).toEqual(await looks(alone.page));
  expect(await styleOf(together.page, '[data-tag=what]', 'fontSize')).toBe('14px');
});

test('elided frames and folded fields open', async () => {
  const inPackage = [1, 2, 3, 4].map((n) => `step${n} (${cwd}/node_modules/p/i.js:${n}:1)`);
  const deep = errorWith('m', ['open (node:fs:1:1)', ...inPackage, FRAMES[0]], { coupon: undefined });
  const { page } = await open(html(styled({ cwd }).toHTML(deep)));
  for (const [fold, hidden] of [
    ['1 frame in node', 'node:fs:1:1'],
    ['2 more frames in p', 'step3'],
    ['1 more field', 'coupon'],
  ]) {
    expect(await page.getByText(hidden).first().isVisible()).toBe(false);
    await page.getByText(fold).first().click();
    expect(await page.getByText(hidden).first().isVisible()).toBe(true);
  }
});
