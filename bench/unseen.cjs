// Errors from real files that are written for the purpose, so that no cache has met their frames or their source.
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const TEMPLATE = readFileSync(require.resolve('./errors.cjs'), 'utf8');
let folder;
let written = 0;

/** What a new file with this text exports. */
function loaded(text) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  const path = join(folder, `orders${written++}.cjs`);
  writeFileSync(path, text);
  return require(path);
}

/** As `newError`, from a copy of its file with other names. */
exports.unseenError = () => loaded(TEMPLATE.replace(/\b(?:parseOrder|order)\b/g, `$&${written}`)).newError();

/** A maker of ReferenceErrors for a misspelt name, among so many variables that are all about as long. */
exports.misspeltAmong = (count) => {
  const names = Array.from({ length: count }, (_, index) => `const total${1000 + index}Price = ${index};\n`);
  const { fail } = loaded(`${names.join('')}exports.fail = () => total1007Pirce;\n`);
  return () => {
    try {
      return fail();
    } catch (error) {
      return error;
    }
  };
};
