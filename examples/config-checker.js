// Checks a file of `name = value` lines, and points at each mistake: node examples/config-checker.js [FILE]
const { readFileSync } = require('node:fs');
const { Diagnostic, StyledError } = require('styled-error');

const SAMPLE = `host = localhost
port = 8080
workers = many
password = hunter2
port = 9090
`;
const NUMBERS = new Set(['port', 'workers']);

function check(name, text) {
  const labels = [];
  const seen = new Map();
  for (const match of text.matchAll(/^(\w+) *= *(.*)$/dgm)) {
    const [, key, value] = match;
    const [, keyAt, valueAt] = match.indices.map(([start, end]) => ({ start, end }));
    if (NUMBERS.has(key) && !/^\d+$/.test(value.trim()))
      labels.push({ ...valueAt, text: 'must be a number', primary: true });
    if (seen.has(key))
      labels.push(
        { ...keyAt, text: 'set again', primary: true },
        { ...seen.get(key), text: 'first set here' },
      );
    else seen.set(key, keyAt);
  }
  if (labels.length > 0)
    throw new Diagnostic('the configuration is not valid', { snippets: [{ name, text, labels }] });
}

try {
  const [file] = process.argv.slice(2);
  check(file ?? 'app.conf', file ? readFileSync(file, 'utf8') : SAMPLE);
  console.log('The configuration is valid.');
} catch (error) {
  // The mistake is in the user's file, so the checker's own frames would only distract.
  console.error(new StyledError().skip(() => true).render(error));
  process.exitCode = 1;
}
