// Errors from real files that are written for the purpose, with as many variables as is asked.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { thrownBy } = require('./errors.cjs');

/** A maker of ReferenceErrors for a misspelt name, among so many variables that are all about as long. */
exports.misspeltAmong = (count) => {
  const folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'totals.cjs');
  const names = Array.from({ length: count }, (_, index) => `const total${1000 + index}Price = ${index};\n`);
  writeFileSync(path, `${names.join('')}exports.fail = () => total1007Pirce;\n`);
  const { fail } = require(path);
  return () => thrownBy(fail);
};
