/** js-yaml's errors carry the whole document, so our snippet takes the place of the message's frame. */
import { Lines } from '../../../text/lines';
import type { Explainer } from '../../explainer';
import { numberAt, textAt } from '../../../inspect/properties';

export const jsYaml: Explainer = {
  name: 'js-yaml',
  explain({ error }) {
    const [text, reason] = [textAt(error, 'mark', 'buffer'), textAt(error, 'reason')];
    if (text === undefined || reason === undefined) return undefined;
    // All three count from 0.
    const [start, line, column] = ['position', 'line', 'column'].map((key) => numberAt(error, 'mark', key));
    if (start === undefined || line === undefined || column === undefined) return undefined;
    if (start > text.length || new Lines(text, false).at(line + 1)?.start !== start - column)
      return undefined;

    const [name, frame] = [textAt(error, 'mark', 'name'), textAt(error, 'mark', 'snippet')];
    const summary = `${reason} ${name ? `in "${name}" ` : ''}(${line + 1}:${column + 1})`;
    if (textAt(error, 'message') !== (frame ? `${summary}\n\n${frame}` : summary)) return undefined;
    return {
      summary: frame ? summary : undefined,
      snippets: [{ name, text, labels: [{ start }] }],
      covers: ['reason', 'mark'],
    };
  },
};
