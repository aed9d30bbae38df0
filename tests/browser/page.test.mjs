import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../support/browser.mjs';
import { errorWith, require, styled, THEMES } from '../support/package.mjs';
import { folderWith, serve } from '../support/processes.mjs';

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
  const text = await page.locator('body').innerText();
  expect(text).toMatch(
    /return user\.cart[^]*load\(await findUser\(\)\)[^]*GET \/cart\?token=\[redacted\] 500[^]*x-api-key: \[redacted\]/,
  );
  expect(await page.getByText('cart.js:2:15').getAttribute('href')).toBe(`vscode://file${cwd}/cart.js:2:15`);
});

test('a fold opens', async () => {
  const { page } = await open(html(styled({ cwd }).toHTML(error)));
  expect(await page.getByText('onIncoming').isVisible()).toBe(false);
  await page.getByText('2 frames in node').click();
  expect(await page.getByText('onIncoming').isVisible()).toBe(true);
});

test('the marker stands under its token', async () => {
  const { page } = await open(html(styled({ cwd }).toHTML(error)));
  const token = await page.locator('[data-marked]').first().boundingBox();
  const carets = await page.locator('[data-tag=marker] [data-tag=code]').first().boundingBox();
  expect(carets.x + carets.width).toBeCloseTo(token.x + token.width, 0);
});

test.each(
  THEMES.flatMap((theme) => [
    [theme, 'light'],
    [theme, 'dark'],
  ]),
)('%s is readable in %s, and fits a phone', async (theme, colorScheme) => {
  const { page } = await open(failing(error, styled({ cwd, theme })), {
    colorScheme,
    viewport: { width: 360, height: 700 },
  });
  const { overflow, paper, weakest } = await page.evaluate(() => {
    const luminance = (color) => {
      const [r, g, b] = color
        .match(/[\d.]+/g)
        .map((channel) =>
          channel / 255 <= 0.04045 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4,
        );
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    };
    const behind = (element) =>
      getComputedStyle(element).backgroundColor.startsWith('rgb(')
        ? getComputedStyle(element).backgroundColor
        : behind(element.parentElement);
    const worded = [...document.querySelectorAll('main *')].filter((element) =>
      [...element.childNodes].some((node) => node.nodeType === 3 && /\w/.test(node.data)),
    );
    const contrasts = worded
      .map((element) =>
        [getComputedStyle(element).color, behind(element)].map((color) => luminance(color) + 0.05),
      )
      .map(([a, b]) => Math.max(a / b, b / a));
    return {
      overflow: document.documentElement.scrollWidth - innerWidth,
      paper: luminance(behind(document.body)),
      weakest: Math.min(...contrasts),
    };
  });
  expect(overflow).toBeLessThanOrEqual(0);
  expect(paper > 0.5).toBe(colorScheme === 'light');
  // WCAG's level AA for text.
  expect(weakest).toBeGreaterThanOrEqual(4.5);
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
  const markup = (name) => `</style></title><img src=x onerror=alert(1)><script>alert(1)</script>"'${name}`;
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
    expect(await page.getByText(hidden).isVisible()).toBe(false);
    await page.getByText(fold).click();
    expect(await page.getByText(hidden).isVisible()).toBe(true);
  }
});
