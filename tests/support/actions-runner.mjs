// A model of how the runner of GitHub Actions reads a job's output.

const MESSAGE = { '%25': '%', '%0D': '\r', '%0A': '\n' };
const PROPERTY = { ...MESSAGE, '%3A': ':', '%2C': ',' };
const unescaped = (text, escapes) => text.replace(/%\w\w/g, (escape) => escapes[escape] ?? escape);

/** The commands in an output. It is stricter than the runner, which obeys only the names that it knows. */
export function commandsIn(output) {
  return output.split(/\r\n|\r|\n/).flatMap((line) => {
    const trimmed = line.replace(/^[\s\x85]+/, '');
    if (!trimmed.startsWith('::')) return line.includes('##[') ? [{ name: '##[', message: line }] : [];
    const [, name, list = '', message = ''] = /^::(.*?)(?: (.*?))?(?:::(.*))?$/s.exec(trimmed);
    const properties = list
      .split(',')
      .filter(Boolean)
      .map((pair) => /^(.*?)(?:=(.*))?$/s.exec(pair))
      .map(([, key, value = '']) => [key, unescaped(value, PROPERTY)]);
    return [{ name, ...Object.fromEntries(properties), message: unescaped(message, MESSAGE) }];
  });
}
