// Runs a table of small programs in one process, and gives the whole trail of each as text.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { folderWith, node } from './processes.mjs';

const RUNNER = `
  const StyledError = require('styled-error');
  (async () => {
    const all = [];
    for (const file of process.argv.slice(2)) {
      const thrown = await new Promise((resolve) => {
        process.once('uncaughtException', resolve);
        if (file.endsWith('.mjs')) import(require('node:url').pathToFileURL(file)).catch(resolve);
        else setImmediate(require, file);
      });
      process.removeAllListeners('uncaughtException');
      const errors = new StyledError();
      globalThis.setUp?.(errors);
      delete globalThis.setUp;
      const { details, notices } = errors.parse(thrown);
      all.push({ trail: details?.trail ?? [], notices: notices ?? [] });
    }
    console.log(JSON.stringify(all));
  })();`;

/** A program is the lines of its entry. A line such as `# lib.js` begins another file. */
function filesOf(name, program, entry) {
  const parts = [entry, ...program.replace(/^ +/gm, '').split(/^# (.+)\n/m), 'package.json', '{}'];
  return parts.flatMap((part, at) => (at % 2 ? [] : [[`${name}/${part}`, parts[at + 1]]]));
}

function drawn({ path, start, end, text }) {
  const line = readFileSync(path, 'utf8').split('\n')[start.line - 1];
  const marked = end.line === start.line ? line.slice(start.col - 1, end.col - 1) : line.slice(start.col - 1);
  return `\n  ${basename(path)}:${start.line} «${marked}» ${text}`;
}

/** `build` compiles an entry, and gives the file to run. A program may set `globalThis.setUp` to add rules. */
export async function trailsOf(table, { entry = 'app.js', build = (file) => file, flags = [], env } = {}) {
  const files = Object.values(table).flatMap((program, at) => filesOf(at, program, entry));
  const cwd = folderWith({ 'run.cjs': RUNNER, ...Object.fromEntries(files) });
  const names = Object.keys(table);
  const entries = names.map((_, at) => build(join(cwd, String(at), entry)));
  const { stdout, stderr } = await node([...flags, 'run.cjs', ...entries], { cwd, env });
  expect(stdout, `a program did not throw\n${stderr}`).not.toBe('');
  const results = JSON.parse(stdout);
  expect(results.flatMap(({ notices }) => notices)).toEqual([]);
  return results.map(({ trail }, at) => `${names[at]}:${trail.map(drawn).join('') || ' silent'}`).join('\n');
}
