import { describe, expect, test } from 'vitest';
import { INSTALL_ROOT, PRELOAD, ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const CRASH = "throw new Error('boom');";

describe('in a workspace', () => {
  const saved = (name) => ({ 'styled-error': { theme: './look.css' }, name });
  const look = (name) => `@import 'default'; message::after { content: ' (${name})' }`;

  /** The first line of a member's crash, which names the package whose theme drew it. */
  async function headline({ root, member = {}, files, from = 'packages/api' }) {
    const folder = folderWith({
      'package.json': JSON.stringify(root),
      'look.css': look('root'),
      'packages/api/package.json': JSON.stringify(member),
      'packages/api/look.css': look('member'),
      'packages/api/app.js': CRASH,
      ...files,
    });
    const args = ['-r', PRELOAD, `${folder}/packages/api/app.js`];
    const { stderr } = await node(args, { cwd: `${folder}/${from}` });
    expect(stderr).not.toContain('ignored a setting');
    return stderr.trim().split('\n')[0];
  }

  const root = { ...saved('root'), workspaces: ['packages/*'] };
  const tool = { 'tool/package.json': JSON.stringify(saved('tool')), 'tool/look.css': look('tool') };

  test.each([
    ['pnpm', { root: saved('root'), files: { 'pnpm-workspace.yaml': 'packages: [packages/*]' } }, ' (root)'],
    ['npm', { root }, ' (root)'],
    ['Yarn', { root: { ...root, workspaces: { packages: ['packages/*'] } } }, ' (root)'],
    ['a broken package.json on the way up', { root, files: { 'packages/package.json': '{' } }, ' (root)'],
    ["the member's own key comes first", { root, member: saved('member') }, ' (member)'],
    ["so does the working directory's", { root, files: tool, from: 'tool' }, ' (tool)'],
    ['a project above that is no workspace has no say', { root: saved('root') }, ''],
  ])('%s', async (_, project, mark) => {
    expect(await headline(project)).toBe(`Error: boom${mark}`);
  });
});

describe('under the permission model', async () => {
  const { stdout } = await node(['-p', "process.allowedNodeEnvironmentFlags.has('--permission')"]);
  const flag = stdout.trim() === 'true' ? '--permission' : '--experimental-permission';

  function crash(files, args, readable = [ROOT, INSTALL_ROOT]) {
    const cwd = folderWith(files, { linked: false });
    const allowed = [...new Set([cwd, ...readable])].map((folder) => `--allow-fs-read=${folder}/*`);
    return node([flag, '--no-warnings', ...allowed, ...args, 'app.js'], { cwd });
  }

  describe.each([
    ['the preload', CRASH, ['-r', PRELOAD]],
    ['start()', `require(${JSON.stringify(ROOT)}).start();\n${CRASH}`, []],
  ])('%s', (_, app, args) => {
    test('uses the defaults where the folders above are denied', async () => {
      const { code, stderr } = await crash({ 'app.js': app }, args);
      expect([code, stderr.trim().split('\n')[0]]).toEqual([1, 'Error: boom']);
      expect(stderr).toContain(`│ ${CRASH}`);
      expect(stderr).not.toContain('ignored a setting');
    });

    test('uses the settings that it may read', async () => {
      const manifest = JSON.stringify({ 'styled-error': { theme: 'message::after { content: "!" }' } });
      const { stderr } = await crash({ 'app.js': app, 'package.json': manifest }, args);
      expect(stderr).toContain('boom!');
    });
  });

  test('a sound theme is not blamed when the CSS parser is denied', async () => {
    const manifest = JSON.stringify({ 'styled-error': { theme: 'message { color: red }' } });
    const files = { 'app.js': CRASH, 'package.json': manifest };
    const { stderr } = await crash(files, ['-r', PRELOAD], [`${ROOT}/dist`]);
    expect(stderr).toContain('ignored a setting');
    expect(stderr).not.toContain('problem in the theme');
  });
});

test.each(['stack', 'values'])('"%s" is refused with the way to set it', async (key) => {
  const cwd = folderWith({
    'package.json': JSON.stringify({ 'styled-error': { [key]: true } }),
    'app.js': CRASH,
  });
  expect((await node(['-r', PRELOAD, 'app.js'], { cwd })).stderr).toContain(`as start({ ${key}: true })`);
});
