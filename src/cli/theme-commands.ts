import type { Element } from '../document/element';
import { documentOf, drawText, markdownOf } from '../pipeline/outputs';
import { withOptions } from '../settings/options';
import { defaultSettings, type Settings } from '../settings/settings';
import { THEMES } from '../style/built-in';
import { ThemeError } from '../style/theme-error';
import { visible } from '../text/escapes';
import { complain, formatOf, settingsFor, UsageError, type Flags } from './arguments';
import type { Format } from './log/showing';
import { sampleReading } from './sample';
import { withoutCommands } from '../pipeline/workflow-commands';

/** Compiling again on a timer sees every way that an editor saves, in imported files too. */
const WATCH_INTERVAL = 200;
const CLEAR_SCREEN = '\x1b[H\x1b[2J\x1b[3J';

export function themesCommand(): number {
  for (const [name, purpose] of Object.entries(THEMES)) process.stdout.write(`${name.padEnd(9)}${purpose}\n`);
  return 0;
}

export function checkCommand(theme: string | undefined): number {
  if (!theme) throw new UsageError('check needs a theme: styled-error check my-theme.css');
  try {
    withOptions(defaultSettings(), { theme }, 'check');
  } catch (thrown) {
    if (!(thrown instanceof ThemeError) || isUnreadable(thrown)) throw thrown;
    process.stdout.write(`${withoutCommands(thrown.message)}\n`);
    return 1;
  }
  process.stdout.write(`${visible(theme)}: no problems\n`);
  return 0;
}

export function previewCommand(named: string | undefined, flags: Flags): number {
  const theme = named ?? flags.theme;
  const settings = settingsFor({ ...flags, theme: undefined });
  const draw = (): string =>
    preview(
      theme === undefined ? settings : withOptions(settings, { theme }, 'preview'),
      flags.document ? 'tree' : formatOf(flags),
    );
  if (!flags.watch) {
    process.stdout.write(draw());
    return 0;
  }
  if (theme === undefined)
    throw new UsageError('--watch needs a theme: styled-error preview my-theme.css --watch');

  let shown: string | undefined;
  const redraw = (): void => {
    let text: string;
    try {
      text = draw();
    } catch (thrown) {
      if (!(thrown instanceof ThemeError) || (shown === undefined && isUnreadable(thrown))) throw thrown;
      text = `${thrown.message}\n`;
    }
    if (text !== shown) process.stdout.write((process.stdout.isTTY ? CLEAR_SCREEN : '') + (shown = text));
  };
  redraw();
  setInterval(redraw, WATCH_INTERVAL);
  return 0;
}

/** Prints a theme's failure to stderr, and gives the exit code for it. */
export function reportThemeError(error: ThemeError): number {
  if (isUnreadable(error)) return complain(error.problems[0]!.message);
  process.stderr.write(`styled-error: ${withoutCommands(error.message)}\n`);
  return 2;
}

/** Whether the theme could not be found at all, which is a mistake on the command line and not in a theme. */
function isUnreadable({ problems }: ThemeError): boolean {
  return problems.length === 1 && problems[0]!.file === undefined;
}

function preview(settings: Settings, form: Format | 'tree'): string {
  const { reading, plugins } = sampleReading(settings);
  if (form === 'markdown') return `${markdownOf(reading, settings).trimEnd()}\n`;
  if (form === 'tree')
    return treeOf(documentOf(reading, settings, { width: Infinity, links: false }, plugins), '');
  return `${drawText(reading, settings, { plugins }).trimEnd()}\n`;
}

/** Each element as the selector that would match it. */
function treeOf({ tag, attrs, children }: Element, indent: string): string {
  const tests = Object.entries(attrs).map(([name, value]) =>
    value === 'true' ? `[${name}]` : `[${name}="${value}"]`,
  );
  const head = indent + tag + tests.join('');
  if (children.every((child) => typeof child === 'string'))
    return `${head}${children.length > 0 ? ` ${JSON.stringify(children.join(''))}` : ''}\n`;
  const inside = children.map((child) =>
    typeof child !== 'string'
      ? treeOf(child, `${indent}  `)
      : child.trim() && `${indent}  ${JSON.stringify(child)}\n`,
  );
  return `${head}\n${inside.join('')}`;
}
