// Runs each program twice: with bare Node, then with the preload.
const { spawnSync } = require('node:child_process');

function run(program, title, flags) {
  console.log(`\n$ node ${title}${program}`);
  return spawnSync(process.execPath, [...flags, program], { cwd: __dirname, stdio: ['ignore', 1, 1] }).status;
}

const preload = ['--require', require.resolve('styled-error/start')];
for (const program of ['shop.js', 'invoice.js']) {
  const bare = run(program, '', []);
  const styled = run(program, '--require styled-error/start ', preload);
  console.log(`\nExit code ${bare} without styled-error, and ${styled} with it.`);
}
