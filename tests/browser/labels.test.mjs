import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../support/browser.mjs';
import { diagnostic, on } from '../support/labels.mjs';
import { styled } from '../support/package.mjs';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

/** The left and right edges of the first place where some text shows in the source, in pixels. */
function edgesOf(source, text) {
  const walker = source.ownerDocument.createTreeWalker(source, 4);
  while (walker.nextNode()) {
    const at = walker.currentNode.data.indexOf(text);
    if (at < 0) continue;
    const range = source.ownerDocument.createRange();
    range.setStart(walker.currentNode, at);
    range.setEnd(walker.currentNode, at + text.length);
    const { left, right } = range.getBoundingClientRect();
    return [left, right];
  }
}

test.each([
  ['plain text', 'let total = price + label'],
  ['tabs and a secret', '\ttoken=a-very-long-secret\tprice\tlabel'],
  ['wide characters', '名前 = "👍e\u0301" price 你好 label'],
  ['a long line', `${'x '.repeat(500)}price + label${' y'.repeat(500)}`],
])('marks lie under their text, after %s', async (_, text) => {
  const labels = [on(text, 'label', 'a string'), on(text, 'price', 'a number')];
  const page = await browser.newPage();
  await page.setContent(styled().toHTML(diagnostic({ text, labels })));
  const edges = (part) => page.locator('[data-tag=source]').evaluate(edgesOf, part);
  for (const [part, mark] of Object.entries({ label: '^^^^^', price: '-----' })) {
    const [above, below] = [await edges(part), await edges(mark)];
    expect(Math.abs(above[0] - below[0])).toBeLessThan(1);
    expect(Math.abs(above[1] - below[1])).toBeLessThan(1);
  }
});
