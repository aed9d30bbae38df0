/**
 * nunjucks wraps the reason in a line for each template. Its lines count from 0 in some errors and from 1 in
 * others, so they are passed on in its own words and nothing is marked.
 */
import type { Explainer } from '../../explainer';

const WRAPPER = /^(?: +Template render error: )?\((.+)\)( \[Line \d+(?:, Column \d+)?\])?$/;
const NO_PATH = 'unknown path';

export const nunjucks: Explainer = {
  name: 'nunjucks',
  explain({ kind, message }) {
    if (kind !== 'Template render error') return undefined;
    const lines = message.split('\n');
    const depth = lines.findIndex((line) => !WRAPPER.test(line));
    const reason = lines.slice(depth).join('\n').trimStart();
    if (depth < 1 || reason === '') return undefined;
    const places = lines
      .slice(0, depth)
      .map((line) => line.replace(WRAPPER, '$1$2'))
      .filter((place) => place !== NO_PATH);
    const [template, ...outer] = new Set(places.reverse());
    return {
      summary: reason.replace(/^Error: /, ''),
      facts: { ...(template && { template }), ...(outer.length > 0 && { within: outer.join(', ') }) },
    };
  },
};
