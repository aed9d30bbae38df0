import { readdirSync } from 'node:fs';
import { PRELOAD, ROOT } from './package.mjs';
import { node } from './processes.mjs';

const FOLDER = `${ROOT}/tests/fixtures/crashes`;

/** Small programs that really crash, most of them through a popular package. */
export const CRASHES = readdirSync(FOLDER);

/** What a program prints as it crashes: in a theme, or without one in bare Node. */
export async function crashOf(program, theme) {
  const { code, stderr } = await node([...(theme ? ['-r', PRELOAD] : []), program], {
    cwd: FOLDER,
    env: theme && { STYLED_ERROR_THEME: theme },
  });
  return { code, text: stderr.replaceAll(`file://${FOLDER}/`, '').replaceAll(`${FOLDER}/`, '') };
}
