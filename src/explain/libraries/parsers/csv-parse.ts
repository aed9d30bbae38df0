/** An error of csv-parse carries all the counters of its parser. */
import { listAt, numberAt, textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';
import { allOf } from '../validation/findings';

const COUNTERS = [
  'bytes',
  'bytes_records',
  'comment_lines',
  'empty_lines',
  'invalid_field_length',
  'records',
];
const STATE = ['header', 'quoting'];
const LENGTHS = /^Invalid Record Length: (?:columns length is|expect) (\d+), got (\d+) on line/;

export const csvParse: Explainer = {
  name: 'csv-parse',
  explain({ error, message, properties }, { isSecret }) {
    const line = numberAt(error, 'lines');
    if (!/^(?:CSV_|INVALID_OPENING_QUOTE$)/.test(textAt(error, 'code') ?? '')) return undefined;
    const [, wanted, got] = LENGTHS.exec(message) ?? [];
    const names = isSecret('columns')
      ? undefined
      : allOf(listAt(error, 'columns'), (column) => textAt(column, 'name'));
    return {
      facts: names && { columns: names },
      hints: got ? [lengthHint(Number(got) > Number(wanted))] : [],
      covers: [
        ...COUNTERS,
        ...STATE,
        ...(new RegExp(`\\bline ${line}\\b`).test(message) ? ['lines'] : []),
        ...(names || properties.columns === false ? ['columns'] : []),
        ...(got ? ['index', 'column'] : []),
      ],
    };
  },
};

function lengthHint(isLonger: boolean): string {
  return isLonger
    ? 'if a value in that row contains the delimiter, put it in quotes.'
    : 'give that row a field for each column, even an empty one. To accept shorter rows, set relax_column_count_less: true.';
}
