import { readdirSync } from 'node:fs';
import { CRASH_FOLDER, local } from './crash-text.mjs';
import { PRELOAD } from './package.mjs';
import { node } from './processes.mjs';

/** Small programs that really crash, most of them through a popular package. */
export const CRASHES = readdirSync(CRASH_FOLDER);

const reports = new Map();

/** What a program prints as it crashes: in a theme, or without one in bare Node. Each is run once. */
export function crashOf(program, theme) {
  const key = `${program} ${theme}`;
  if (!reports.has(key)) {
    const options = { cwd: CRASH_FOLDER, env: theme && { STYLED_ERROR_THEME: theme } };
    const ended = node([...(theme ? ['-r', PRELOAD] : []), program], options);
    reports.set(
      key,
      ended.then(({ code, stderr }) => ({ code, text: local(stderr) })),
    );
  }
  return reports.get(key);
}
