import { folderWith, node } from './processes.mjs';

const RUNNER = `
const StyledError = require('styled-error');
(async () => {
  const results = [];
  for (const file of process.argv.slice(2)) {
    try {
      const loaded = file.endsWith('.mjs') ? await import('./' + file) : require('./' + file);
      await (loaded.default ?? loaded)();
      results.push('nothing was thrown');
    } catch (error) {
      const { details, notices = [] } = new StyledError().parse(error);
      results.push([...(details?.hints ?? []), ...notices].join('\\n'));
    }
  }
  console.log(JSON.stringify(results));
})();`;

/** Runs each row's program, all in one process, and gives the rows again with the hints that each error got. */
export async function withHints(rows, extension = 'cjs') {
  const files = Object.fromEntries(rows.map(([source], index) => [`case-${index}.${extension}`, source]));
  const cwd = folderWith({ ...files, 'runner.cjs': RUNNER, 'own.cjs': 'module.exports = {};' });
  const { stdout, stderr } = await node(['runner.cjs', ...Object.keys(files)], { cwd });
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout).map((hints, index) => [rows[index][0], hints]);
}
