// Runs a program under styled-error/debug.
import { folderWith, node } from '../support/processes.mjs';

export const DEBUG = ['--require', 'styled-error/debug'];
const LIBRARY = {
  'node_modules/lib/index.js': `exports.fail = (depth = 0) => { if (depth) return [exports.fail(depth - 1)]; throw new Error('refused'); };
exports.storm = () => { for (let n = 0; n < 5000; n++) try { throw new Error('inside'); } catch {} };`,
};

export const debug = (code, { file = 'app.js', flags = [], env } = {}) =>
  node([...flags, ...DEBUG, file], { cwd: folderWith({ ...LIBRARY, [file]: code }), env });
/** The lines of a report that give a value. */
export const valuesIn = (text) => [...text.matchAll(/^[ │]+([\w.]+ = .*?)[ │]*$/gm)].map(([, line]) => line);
