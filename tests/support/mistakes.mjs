import { ROOT } from './package.mjs';
import { folderWith, node } from './processes.mjs';

const RUNNER = `
import { createRequire } from 'node:module';
const StyledError = createRequire(import.meta.url)(${JSON.stringify(ROOT)});
const found = [];
for (const [cwd, entry] of JSON.parse(process.argv[2])) {
  process.chdir(cwd);
  const error = await import(cwd + '/' + entry).then(() => new Error('nothing was thrown'), (thrown) => thrown);
  const { message, details = {}, notices } = new StyledError({ cwd }).parse(error);
  found.push(JSON.parse(JSON.stringify({ message, notices, ...details }).replaceAll(cwd, '~')));
}
console.log(JSON.stringify(found));
`;

/**
 * Runs each project's first file, all in one real process, and gives the details of what each threw. `~` stands
 * for the project's folder.
 */
export async function detailsOf(projects) {
  const entries = projects.map((files) => [folderWith(files, { linked: false }), Object.keys(files)[0]]);
  const runner = `${folderWith({ 'run.mjs': RUNNER }, { linked: false })}/run.mjs`;
  const { stdout, stderr } = await node(['--pending-deprecation', runner, JSON.stringify(entries)]);
  if (stdout === '') throw new Error(stderr);
  return { details: JSON.parse(stdout), stderr };
}
