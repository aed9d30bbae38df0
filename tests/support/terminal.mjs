import { require } from './package.mjs';

const { Terminal } = require('@xterm/headless');
const { Unicode11Addon } = require('@xterm/addon-unicode11');

/** Writes text to a real terminal emulator, and gives the rows of cells that it shows. */
export async function screenOf(text, cols = 120) {
  const count = text.split('\n').length;
  const terminal = new Terminal({ cols, rows: count + 1, convertEol: true, allowProposedApi: true });
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = '11';
  await new Promise((resolve) => terminal.write(text, resolve));
  const rows = Array.from({ length: count }, (_, y) => {
    const line = terminal.buffer.active.getLine(y);
    return Array.from({ length: cols }, (_, x) => describe(line.getCell(x)));
  });
  terminal.dispose();
  return rows;
}

/** A colour is a palette number, `#rrggbb`, or undefined for the default. */
function describe(cell) {
  const color = (isDefault, isRgb, value) =>
    isDefault ? undefined : isRgb ? `#${value.toString(16).padStart(6, '0')}` : value;
  const flags = {
    bold: cell.isBold(),
    dim: cell.isDim(),
    italic: cell.isItalic(),
    underline: cell.isUnderline(),
    strike: cell.isStrikethrough(),
  };
  return {
    char: cell.getWidth() === 0 ? '' : cell.getChars() || ' ',
    fg: color(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor()),
    bg: color(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor()),
    ...Object.fromEntries(Object.entries(flags).flatMap(([name, on]) => (on ? [[name, true]] : []))),
  };
}

/** The cell at which some text first shows. */
export function cellAt(rows, text) {
  for (const row of rows) {
    const x = row.findIndex(
      (_, from) =>
        row
          .slice(from)
          .map(({ char }) => char)
          .join('')
          .startsWith(text) && row[from].char !== '',
    );
    if (x >= 0) return row[x];
  }
  throw new Error(`"${text}" is not on the screen`);
}
