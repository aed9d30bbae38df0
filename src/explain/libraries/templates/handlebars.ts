/** Handlebars repeats the place in four fields. Its parse errors have a frame of their own, and no template to draw. */
import type { Explainer } from '../../explainer';
import { has, numberAt } from '../../../inspect/properties';

export const handlebars: Explainer = {
  name: 'handlebars',
  explain({ error, message }) {
    const [line, column] = [numberAt(error, 'lineNumber'), numberAt(error, 'column')];
    if (line === undefined || !has(error, 'endLineNumber') || !message.endsWith(` - ${line}:${column}`))
      return undefined;
    return { covers: ['lineNumber', 'endLineNumber', 'column', 'endColumn'] };
  },
};
