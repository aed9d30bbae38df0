// Runs shop.js twice: with bare Node, then with the preload.
const { spawnSync } = require('node:child_process');

function run(title, flags) {
  console.log(`\n$ node ${title}shop.js`);
  return spawnSync(process.execPath, [...flags, 'shop.js'], { cwd: __dirname, stdio: ['ignore', 1, 1] })
    .status;
}

const bare = run('', []);
const styled = run('--require styled-error/start ', ['--require', require.resolve('styled-error/start')]);
console.log(`\nExit code ${bare} without styled-error, and ${styled} with it.`);
