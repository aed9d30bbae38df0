// Fills docs/libraries.md with real output. What stands between `<!-- PROGRAM -->` and the next heading is replaced.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { CRASH_FOLDER, local } from '../tests/support/crash-text.mjs';
import { PRELOAD, ROOT } from '../tests/support/package.mjs';

const PAGE = `${ROOT}/docs/libraries.md`;
const SHOWN_OF_NODE = 14;

function linesOf(args) {
  const { stderr } = spawnSync(process.execPath, args, {
    cwd: CRASH_FOLDER,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  });
  return local(stderr).trimEnd().split('\n');
}

const block = (lines) => `\`\`\`text\n${lines.join('\n')}\n\`\`\``;

function comparison(program) {
  const [before, after] = [linesOf([program]), linesOf(['--require', PRELOAD, program])];
  const start = before
    .slice(0, SHOWN_OF_NODE)
    .map((line) => (line.length > 110 ? `${line.slice(0, 110)}…` : line.trimEnd()));
  return [
    `<!-- ${program} -->`,
    `Node prints ${before.length.toLocaleString('en')} lines, which start:`,
    block(start),
    `With styled-error, ${after.length}:`,
    block(after),
  ].join('\n\n');
}

const page = readFileSync(PAGE, 'utf8').replace(
  /^<!-- (\S+) -->[^]*?(?=\n\n## |\n?$(?![^]))/gm,
  (_, program) => comparison(program),
);
writeFileSync(PAGE, page);
