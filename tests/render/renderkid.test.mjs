import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw, errorWith, require, runs, styled, THEMES, trimLines } from '../support/package.mjs';
import { screenOf } from '../support/terminal.mjs';

const RenderKid = require('renderkid');

// The generator keeps clear of the deliberate differences that docs/css.md lists.
const color = fc.constantFrom('red', 'green', 'grey', 'bright-cyan', 'bright-white');
const cells = fc.integer({ min: 0, max: 3 });
const optional = (fields) => fc.record(fields, { requiredKeys: [] });
const inlineStyle = optional({
  color,
  background: color,
  marginLeft: cells,
  marginRight: cells,
  paddingLeft: cells,
  paddingRight: cells,
});
const mayHide = fc
  .tuple(inlineStyle, fc.constantFrom('inline', 'inline', 'none'))
  .map(([style, display]) => ({ ...style, display }));
const bullet = fc
  .tuple(
    fc.constantFrom('"o"', '"->"', '"<red>*</red>"', '"<bg-white><cyan>-</cyan></bg-white>"'),
    fc.constantFrom('', ' right', ' center', ' color:green'),
  )
  .map((parts) => parts.join(''));
const blockStyle = optional({ marginLeft: cells, marginTop: cells, marginBottom: cells, bullet }).map(
  (style) => ({ display: 'block', ...style }),
);
const styles = fc.record({
  p: blockStyle,
  q: blockStyle,
  'p > q': blockStyle,
  i: mayHide,
  u: inlineStyle,
  'q > i': mayHide,
});

const text = fc.constantFrom('a', 'two words', '<b>', 'one\ntwo', 'x  y');
const inline = fc.tuple(fc.constantFrom('i', 'u'), fc.oneof(text, fc.tuple(fc.constant('u'), text)));
const { block } = fc.letrec((tie) => ({
  block: fc
    .tuple(
      fc.constantFrom('p', 'q'),
      fc.array(fc.oneof({ maxDepth: 2 }, inline, tie('block')), { minLength: 1, maxLength: 3 }),
    )
    .map(([tag, children]) => [tag, ...children]),
}));

const asObject = (node) =>
  typeof node === 'string'
    ? node
    : { [node[0]]: typeof node[1] === 'string' ? node[1] : node.slice(1).map(asObject) };

/** What can be seen of each cell: a space shows only its background. */
async function seen(output) {
  const rows = await screenOf(output, 70);
  return rows
    .map((row) =>
      row
        .map(({ char, fg, bg }) => (char === ' ' ? `${bg ?? ''}` : `${char}:${fg}:${bg}`))
        .join('|')
        .replace(/\|+$/, ''),
    )
    .join('\n')
    .trimEnd();
}

test('both engines give the cells and colours that RenderKid alone gives', async () => {
  const property = fc.asyncProperty(block, styles, async (generated, style) => {
    const document = ['top', ['first', 'line'], generated];
    fc.pre(!/.{50}/.test(draw(document, style)));
    const kid = new RenderKid({ layout: { terminalWidth: 1000 } });
    kid.style({ body: { color: 'none' }, top: { display: 'block' } });
    kid.style(JSON.parse(JSON.stringify(style)));
    const wanted = await seen(kid.render(asObject(document)));
    for (const engine of ['css', 'renderkid'])
      expect(await seen(draw(document, style, { engine, colors: 1 })), engine).toBe(wanted);
  });
  await fc.assert(property, runs(150));
});

test.each(THEMES)('RenderKid draws the %s theme, less what it cannot', (theme) => {
  const error = errorWith('boom', ['load (/srv/shop/cart.js:4:9)'], { cause: errorWith('inner') });
  const text = styled({ theme, engine: 'renderkid', colors: 3 }).render(error);
  expect(text).toMatch(/boom[^]*cart\.js[^]*inner/);
  expect(text).not.toMatch(/\x1b\[1m|38;2|[╭│]|defaults/);
});

test('the engines agree on the classic theme', () => {
  const error = errorWith('some words '.repeat(9), ['load (/srv/shop/cart.js:4:9)'], {
    port: 1,
    cause: errorWith('inner'),
  });
  const [css, kid] = ['css', 'renderkid'].map((engine) =>
    trimLines(styled({ theme: 'classic', engine, width: 40 }).render(error)),
  );
  expect(kid).toBe(css);
});
