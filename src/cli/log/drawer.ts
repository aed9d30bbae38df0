/** Draws a find as the lines that take its place in the log. */
import { toMarkdown, toText } from '../../pipeline/outputs';
import { collectSecrets } from '../../pipeline/read';
import { code } from '../../render/markdown/syntax';
import { screenOf } from '../../render/terminal/capabilities';
import type { Settings } from '../../settings/settings';
import { cellWidth } from '../../text/cells';
import { visible } from '../../text/escapes';
import type { Find } from './find';
import { repeatCounter, repeatLine } from './repeats';
import { explained, prepare, type Format } from './showing';
import { withoutCommands } from '../../pipeline/workflow-commands';

export type Drawer = (find: Find) => string;

export interface DrawerOptions {
  format?: Format;
  /** Whether an error that has been drawn before takes one line. */
  collapse?: boolean;
}

/** A long prefix must leave room for the error. */
const NARROWEST = 40;

export function drawer(given: Settings, { format = 'text', collapse = false }: DrawerOptions = {}): Drawer {
  const timesSeen = collapse ? repeatCounter() : () => 1;
  const markdown = format === 'markdown';
  const draw: Drawer = (find) => {
    const margin = visible(find.prefix);
    const prepared = prepare(find, given);
    const settings = narrowed(prepared.settings, margin);
    const { collector } = settings;
    const plain = (line: string): string => (markdown ? code(margin + line) : line);
    const drawn = find.errors.map((error) => {
      const count = timesSeen(error);
      if (count === 1)
        return (markdown ? toMarkdown : toText)(explained(error, settings), settings).trimEnd();
      // The fields are not shown, but the message and the record may quote their secrets.
      collectSecrets(error, collector);
      return plain(repeatLine(error, count, collector.secrets()));
    });
    const [before = [], after = []] = prepared.beside().map((lines) => lines.map(plain));
    if (markdown) {
      // A prefix on each line would undo the Markdown, so it is said once.
      const source = before.length === 0 && margin.trim() !== '' ? [code(margin.trim())] : before;
      return `\n${[...source, ...drawn, ...after].join('\n\n')}\n\n`.replaceAll('\n', find.ending);
    }
    if (margin === '' && find.ending === '\n') return `${[...before, ...drawn, ...after].join('\n')}\n`;
    return [...before, ...drawn.flatMap((text) => text.split('\n')), ...after]
      .map((line) => `${line === '' ? margin.trimEnd() : margin + line}${find.ending}`)
      .join('');
  };
  return (find) => (find.drawn ? '' : withoutCommands(draw(find)));
}

function narrowed<Given extends Settings>(settings: Given, margin: string): Given {
  // The environment is slow to read, and has no say in the width.
  const { width } = screenOf(settings.stream ?? process.stdout, {}, settings);
  const left = width - cellWidth(margin.replaceAll('\t', '    '));
  return { ...settings, width: Math.max(Math.min(width, NARROWEST), left) };
}
