/** yaml, Babel and Acorn keep no input on their errors. The message has the place, and any frame, and fields repeat it. */
import type { Explainer } from '../../explainer';
import { listAt, numberAt, textAt } from '../../../inspect/properties';

export const yamlPlace: Explainer = {
  name: 'yaml',
  explain({ error }) {
    if (!listAt(error, 'linePos') || listAt(error, 'pos')?.length !== 2) return undefined;
    const [line, col] = ['line', 'col'].map((key) => numberAt(error, 'linePos', 0, key));
    const said = textAt(error, 'message')?.includes(` at line ${line}, column ${col}:\n`);
    return said ? { covers: ['pos', 'linePos'] } : undefined;
  },
};

export const babelPlace: Explainer = {
  name: 'babel',
  explain({ error, kind }) {
    if (kind !== 'SyntaxError' || numberAt(error, 'pos') === undefined) return undefined;
    const [line, column] = ['line', 'column'].map((key) => numberAt(error, 'loc', key));
    const said = textAt(error, 'message')?.includes(` (${line}:${column})`);
    return said ? { covers: ['loc', 'pos'] } : undefined;
  },
};
