// Draws docs/pictures/ from real output: a real crash goes through a terminal emulator, and Chromium
// photographs the cells. The page comes from the Express example.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { launchChromium } from '../tests/support/browser.mjs';
import { ROOT, THEMES } from '../tests/support/package.mjs';
import { screenOf } from '../tests/support/terminal.mjs';

const COLUMNS = 100;
const TERMINALS = {
  dark: {
    fg: '#d8dee9',
    bg: '#16191f',
    palette:
      '#20242c #e0474c #7fc46b #e5c07b #61afef #c88be8 #3fb1c0 #c9ced6 #838c9b #ff7b72 #98d982 #f5d67b #82c0ff #dcb0ff #70dbe8 #ffffff'.split(
        ' ',
      ),
  },
  light: {
    fg: '#24292f',
    bg: '#ffffff',
    palette:
      '#24292f #cf222e #116329 #7d5200 #0969da #8250df #1b7c83 #6e7781 #6b747e #a40e26 #1a7f37 #946800 #218bff #a475f9 #3192aa #ffffff'.split(
        ' ',
      ),
  },
};

/** What a program of the demo prints as it crashes, on a terminal of our width. */
function crash(theme, scheme, [program, says]) {
  const options = JSON.stringify({ theme, width: COLUMNS, colors: 3, colorScheme: scheme });
  const preload = join(mkdtempSync(join(tmpdir(), 'pictures-')), 'start.js');
  writeFileSync(preload, `require(${JSON.stringify(ROOT)}).start(${options});`);
  const { stderr } = spawnSync(process.execPath, ['--require', preload, program], {
    cwd: `${ROOT}/examples/demo`,
    encoding: 'utf8',
  });
  rmSync(dirname(preload), { recursive: true });
  if (!stderr.includes(says)) throw new Error(`The demo failed in another way:\n${stderr}`);
  return stderr.replace(/\n+Node\.js .*\n$/, '');
}

/** The list of failures that node:test ends with. */
function failingTest() {
  const flags = ['--test', '--test-reporter=spec', '--require', 'styled-error/node-test', 'tax-check.js'];
  const env = { PATH: process.env.PATH, FORCE_COLOR: '1', COLUMNS: String(COLUMNS) };
  const { stdout } = spawnSync(process.execPath, flags, {
    cwd: `${ROOT}/examples/demo`,
    encoding: 'utf8',
    env,
  });
  return stdout.slice(stdout.indexOf('test at ')).trimEnd();
}

function panel(theme, scheme, demo = ['shop.js', 'Cannot load the cart']) {
  return terminal(crash(theme, scheme, demo), scheme);
}

async function terminal(text, scheme, columns = COLUMNS) {
  const { fg, bg, palette } = TERMINALS[scheme];
  const cellHtml = (cell) => {
    const style = [
      `color:${palette[cell.fg] ?? cell.fg ?? fg}`,
      `background:${palette[cell.bg] ?? cell.bg ?? 'none'}`,
      cell.bold && 'font-weight:bold',
      cell.italic && 'font-style:italic',
      cell.dim && 'opacity:.6',
    ];
    return `<span style="${style.filter(Boolean).join(';')}">&#${cell.char.codePointAt(0)};</span>`;
  };
  const rows = await screenOf(text, columns);
  const lines = rows.map((row) =>
    row
      .filter(({ char }) => char)
      .map(cellHtml)
      .join(''),
  );
  return `<pre style="margin:0;padding:16px;background:${bg};font:15px/17px 'DejaVu Sans Mono',monospace">${lines.join('\n')}</pre>`;
}

const browser = await launchChromium();
const page = await browser.newPage();
async function photograph(name, panels) {
  await page.setContent(
    `<div style="display:inline-flex;border:1px solid #8884">${(await Promise.all(panels)).join('')}</div>`,
  );
  await page.locator('div').screenshot({ path: `${ROOT}/docs/pictures/${name}.png` });
}
await photograph('crash', [panel('default', 'dark', ['invoice.js', 'Where it came from'])]);
// node:test indents the report.
await photograph('failing-test', [terminal(failingTest(), 'dark', COLUMNS + 2)]);
// classic is made for a dark background alone.
for (const theme of THEMES)
  await photograph(
    theme,
    (theme === 'classic' ? ['dark'] : ['dark', 'light']).map((scheme) => panel(theme, scheme)),
  );

const app = spawn(process.execPath, ['--require', 'styled-error/debug', 'examples/express.js'], {
  cwd: ROOT,
  env: { NODE_ENV: 'development', PORT: '0' },
});
const url = String((await once(app.stdout, 'data'))[0]).trim();
for (const [name, colorScheme, width, height] of [
  ['page', 'light', 1100, 900],
  ['page-phone', 'dark', 390, 900],
]) {
  const visitor = await browser.newPage({ colorScheme, viewport: { width, height } });
  await visitor.goto(`${url}?tab=orders`);
  await visitor.screenshot({ path: `${ROOT}/docs/pictures/${name}.png`, fullPage: true });
}
app.kill();
await browser.close();
