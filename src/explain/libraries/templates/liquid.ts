/** liquidjs keeps the failing token with its whole template, and draws a frame of its own in the stack. */
import type { Explainer } from '../../explainer';
import { numberAt, textAt } from '../../../inspect/properties';

export const liquid: Explainer = {
  name: 'liquid',
  explain({ error }) {
    const text = textAt(error, 'token', 'input');
    if (text === undefined || textAt(error, 'context') === undefined) return undefined;
    const [start, end] = [numberAt(error, 'token', 'begin'), numberAt(error, 'token', 'end')];
    if (start === undefined || end === undefined) return undefined;
    const file = textAt(error, 'token', 'file');
    const above = text.slice(0, start).split('\n');
    const place = `${file ? `, file:${file}` : ''}, line:${above.length}, col:${above.at(-1)!.length + 1}`;
    const message = textAt(error, 'message');
    if (!message?.endsWith(place)) return undefined;
    // A token that was never closed runs to the end of the template.
    const lineEnd = start + text.slice(start).search(/[\r\n]|$/);
    return {
      summary: message.slice(0, -place.length),
      snippets: [{ name: file || 'template', text, labels: [{ start, end: Math.min(end, lineEnd) }] }],
      covers: ['stack', 'token', 'context'],
    };
  },
};
