import { folderWith, node } from './processes.mjs';

// A crash leaves through `reallyExit`, after the `exit` listeners have run.
const WATCHER = `const { reallyExit } = process;
const report = () => require('node:fs').writeFileSync(1, Object.keys(require.cache).join('\\n'));
process.on('exit', report);
process.reallyExit = (code) => {
  report();
  reallyExit.call(process, code);
};`;

/** Runs a program, and says whether it had loaded the parser by the time that it ended. */
export async function runWatchingParser(program, flags) {
  const cwd = folderWith({ 'watcher.js': WATCHER, 'app.js': program });
  const { code, stdout, stderr } = await node(['-r', './watcher.js', ...flags, 'app.js'], { cwd });
  if (!stdout.includes('watcher.js')) throw new Error(`The process died before it could report:\n${stderr}`);
  return { code, stderr, loadedParser: stdout.includes('babel-parser.js') };
}
