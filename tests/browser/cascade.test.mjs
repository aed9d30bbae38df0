import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../support/browser.mjs';
import { CASES, LETTERS, limeLetters, TREE } from '../support/css-cases.mjs';
import { runs } from '../support/package.mjs';

function markup(node) {
  if (typeof node === 'string') return node;
  const [tag, ...rest] = node;
  const attributes = Object.entries(rest[0].constructor === Object ? rest.shift() : {});
  return `<${tag}${attributes.map(([name, value]) => ` ${name}="${value}"`).join('')}>${rest.map(markup).join('')}</${tag}>`;
}

let browser;
let page;
beforeAll(async () => {
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  await page.setContent(`<!doctype html><style></style>${markup(TREE)}`);
});
afterAll(() => browser.close());

const inChromium = (style) =>
  page.locator('style').evaluate(
    (element, [text, letters]) => {
      element.textContent = text;
      const colorOf = (letter) => getComputedStyle(element.ownerDocument.querySelector(`x-${letter}`)).color;
      return letters.filter((letter) => colorOf(letter) === 'rgb(0, 255, 0)').join('');
    },
    [style, LETTERS],
  );

test.each(CASES)('%s', async (style, letters) => {
  expect([await inChromium(style), await limeLetters(style)]).toEqual([letters, letters]);
});

const joined = (item, separator, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(separator));

const plain = fc.constantFrom('x-p', 'x-a', 'x-b', 'x-c', 'x-d', '.y', '[k]', '#x', 'x-p > *');
const nested = fc.oneof(
  plain,
  fc.constantFrom('&', '& + &', '+ &', '~ &', '> *', '& &', '&.y', 'x-p > &', 'x-p :not(&)', ':where(&)'),
);
const nesting = fc
  .tuple(joined(plain, ', ', 3), fc.array(joined(nested, ', ', 2), { minLength: 1, maxLength: 2 }), plain)
  .map(([outer, inner, rival]) => {
    const rule = [outer, ...inner].reduceRight((body, selector) => `${selector} { ${body} }`, 'color: lime');
    return `${rule} x-p ${rival} { color: red }`;
  });

const value = fc.constantFrom(
  'lime',
  'red',
  'initial',
  'inherit',
  'unset',
  'var(--a)',
  'var(--b)',
  'var(--a, lime)',
);
const variables = fc.array(value, { minLength: 4, maxLength: 4 }).map(
  (
    values,
  ) => `x-p { --a: ${values[0]} } x-a { --b: ${values[1]} } [k] { --a: ${values[2]} } x-d { --b: ${values[3]} }
    x-c { --a: red; --b: red } x-a, x-b { color: var(--a, lime) } x-d { color: red; color: var(--b) }`,
);

const part = fc.constantFrom('(min-width: 2ch)', '(max-width: 2ch)', '(not (max-width: 2ch))');
const word = fc.constantFrom('and', 'or', 'not', 'only', 'screen', ',');
const media = joined(fc.oneof(part, word), ' ', 5).map((query) => `@media ${query} { x-b { color: lime } }`);

test.each(Object.entries({ nesting, variables, media }))('any %s draws as in Chromium', async (_, styles) => {
  const seen = new Set();
  const property = fc.asyncProperty(styles, async (style) => {
    const letters = await inChromium(style);
    seen.add(letters);
    expect(await limeLetters(style)).toBe(letters);
  });
  await fc.assert(property, runs(200));
  expect(seen.size).toBeGreaterThan(1);
});
