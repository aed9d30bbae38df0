// Prints the milliseconds for one render in a fresh process, over 300 that follow the one that loads the code.
const { newError } = require('./errors.cjs');

const RENDERERS = {
  ours: () => new (require('styled-error'))({ colors: 1, width: 80, theme: 'classic' }),
  'pretty-error': () => new (require('pretty-error'))(),
};

const renderer = RENDERERS[process.argv[2]]();
renderer.render(newError());
const errors = Array.from({ length: 300 }, () => newError());
const start = performance.now();
for (const error of errors) Buffer.byteLength(renderer.render(error));
process.stdout.write(String((performance.now() - start) / errors.length));
