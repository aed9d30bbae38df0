/** knex's refusal of an `undefined` value, whose message ends with the whole query. */
import type { Explainer } from '../../explainer';
import { textAt } from '../../../inspect/properties';

const REFUSAL =
  /^(Undefined binding\(s\) detected when compiling \w+\. Undefined column\(s\): \[.*?\]) query: ([^]+)/;

export const knexBinding: Explainer = {
  name: 'knex-binding',
  explain({ error }) {
    const [, summary, query] = REFUSAL.exec(textAt(error, 'message') ?? '') ?? [];
    return summary ? { summary, facts: { query } } : undefined;
  },
};
