/** Jest and Vitest have no hook that a preload could use, so `run` says what their configuration lacks. */
import { readdirSync, readFileSync, writeSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const ADVICE = {
  jest: "add testEnvironment: 'styled-error/jest' to Jest's configuration",
  vitest: "add plugins: [styledError()], from 'styled-error/vitest', to Vitest's configuration",
};

const CONFIGURATION = /^(?:package\.json|(?:jest|vite|vitest)\.config\.\w+)$/;
const RUNS_NO_TESTS = /^(?:-h|-v|--help|--version|--listTests|--showConfig|--clearCache|list)$/;
/** A quoted path, such as that of an environment which wraps ours, or of a shared configuration. */
const LOCAL_FILE = /['"](?:<rootDir>\/|(?=\.\.?\/))([^'"*\n]+)['"]/g;
const ENDINGS = ['', '.js', '.cjs', '.mjs', '.ts', '.mts'];

/** The line comes last, where it is seen, and when the runner has loaded whatever it is going to. */
export function adviseAtExit(runner: keyof typeof ADVICE): void {
  const args = process.argv.slice(2);
  if (args.some((arg) => RUNS_NO_TESTS.test(arg))) return;
  const cwd = process.cwd();
  process.once('exit', () => {
    try {
      const isLoaded = ['js', 'mjs'].some(
        (ending) => join(__dirname, `${runner}.${ending}`) in require.cache,
      );
      if (isLoaded || isConfigured(`styled-error/${runner}`, args, cwd)) return;
      writeSync(2, `styled-error: to style failing tests, ${ADVICE[runner]}.\n`);
    } catch {
      // The folder or stderr is gone, and advice must not change the exit code.
    }
  });
}

function isConfigured(entry: string, args: string[], cwd: string): boolean {
  const words = args.flatMap((arg) => arg.split('='));
  if (words.includes(entry)) return true;
  const named = words.filter((_, index) => /^(?:-c|--config|--env)$/.test(words[index - 1] ?? ''));
  return [...named.map((path) => resolve(cwd, path)), ...configurationsAbove(cwd)].some((file) => {
    const text = textOf(file);
    const linked = [...text.matchAll(LOCAL_FILE)].flatMap(([, path]) =>
      ENDINGS.map((ending) => resolve(dirname(file), `${path}${ending}`)),
    );
    return text.includes(entry) || linked.some((path) => textOf(path).includes(entry));
  });
}

/** Those of the nearest folder that has any. */
function configurationsAbove(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => CONFIGURATION.test(name));
  if (names.length === 0 && dirname(folder) !== folder) return configurationsAbove(dirname(folder));
  return names.map((name) => join(folder, name));
}

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
