/** A CssSyntaxError carries the style sheet, twice, and its message has no frame. */
import { Lines } from '../../../text/lines';
import type { Explainer } from '../../explainer';
import { numberAt, textAt } from '../../../inspect/properties';

const SAID = ['reason', 'file', 'plugin', 'source', 'line', 'column', 'endLine', 'endColumn', 'postcssNode'];

export const postcss: Explainer = {
  name: 'postcss',
  explain({ error }) {
    const [text, reason] = [textAt(error, 'source'), textAt(error, 'reason')];
    if (text === undefined || reason === undefined) return undefined;
    const [start, end] = [placeAt(error, 'line', 'column'), placeAt(error, 'endLine', 'endColumn')];
    const line = start && new Lines(text, false).at(start.line);
    if (!line || line.start + start.col - 1 > line.end) return undefined;

    const [path, plugin] = [textAt(error, 'file'), textAt(error, 'plugin')];
    const place = `${path ?? '<css input>'}:${start.line}:${start.col}`;
    if (textAt(error, 'message') !== `${plugin ? `${plugin}: ` : ''}${place}: ${reason}`) return undefined;
    // Under a source map, `input` is another place: the one in the generated text.
    const inputIsSame = textAt(error, 'input', 'source') === text;
    return {
      snippets: [{ path, text, labels: [{ start, end }] }],
      covers: inputIsSame ? [...SAID, 'input'] : SAID,
    };
  },
};

function placeAt(
  error: unknown,
  lineKey: string,
  columnKey: string,
): { line: number; col: number } | undefined {
  const [line, col] = [numberAt(error, lineKey), numberAt(error, columnKey)];
  return line === undefined || col === undefined ? undefined : { line, col };
}
