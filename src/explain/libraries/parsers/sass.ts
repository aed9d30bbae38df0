/** Sass keeps only the marked lines, and its own frame may mark several files, so that stays. Its older API has a copy. */
import type { Explainer } from '../../explainer';
import { textAt } from '../../../inspect/properties';

export const sass: Explainer = {
  name: 'sass',
  explain({ error }) {
    const [formatted, message] = [textAt(error, 'formatted'), textAt(error, 'message')];
    return message && formatted === `Error: ${message}` ? { covers: ['formatted'] } : undefined;
  },
};
