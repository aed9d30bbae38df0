import { afterEach, expect, test, vi } from 'vitest';
import { errorWith, styled } from '../support/package.mjs';

afterEach(() => vi.unstubAllEnvs());

const UNSET = ['FORCE_COLOR', 'NO_COLOR', 'FORCE_HYPERLINK', 'CI', 'TMUX', 'STY'];

test.each([
  [{ FORCE_HYPERLINK: '1', NO_COLOR: '1' }, {}, { links: true, colors: false }],
  [{ FORCE_HYPERLINK: '1' }, { stream: {} }, { links: true, colors: false }],
  [{ FORCE_HYPERLINK: '1' }, { colors: false }, { links: false, colors: false }],
  [{ FORCE_HYPERLINK: '1' }, { links: false }, { links: false, colors: true }],
  [{ FORCE_HYPERLINK: '0' }, {}, { links: false, colors: true }],
  [{ NO_COLOR: '1' }, {}, { links: false, colors: false }],
  [{}, {}, { links: true, colors: true }],
])('in a terminal that has links, %j with the options %j gives %j', (environment, options, expected) => {
  for (const name of UNSET) vi.stubEnv(name, environment[name]);
  vi.stubEnv('TERM_PROGRAM', 'WezTerm');
  const text = styled({ colors: undefined, stream: { isTTY: true }, ...options }).render(
    errorWith('boom', ['load (/srv/shop/cart.js:4:9)']),
  );
  expect({ links: text.includes('\x1b]8;;file://'), colors: text.includes('\x1b[') }).toEqual(expected);
});

const ASKPASS = 'resources/app/extensions/git/dist/askpass-main.js';
const VS_CODE_VARIABLES =
  `TERM_PROGRAM_VERSION VSCODE_GIT_ASKPASS_MAIN CURSOR_TRACE_ID SSH_CONNECTION WSL_DISTRO_NAME
  REMOTE_CONTAINERS CODESPACES`.split(/\s+/);

test.each([
  [{}, {}, 'vscode://file/srv/shop/cart.js:4:9'],
  [{ VSCODE_GIT_ASKPASS_MAIN: `/usr/share/code/${ASKPASS}` }, {}, 'vscode://file/srv/shop/cart.js:4:9'],
  [
    { VSCODE_GIT_ASKPASS_MAIN: `/Applications/Visual Studio Code.app/${ASKPASS}` },
    {},
    'vscode://file/srv/shop/cart.js:4:9',
  ],
  [{ TERM_PROGRAM_VERSION: '1.99.0-insider' }, {}, 'vscode-insiders://file/srv/shop/cart.js:4:9'],
  [{}, { editor: 'zed' }, 'zed://file/srv/shop/cart.js:4:9'],
  [{ VSCODE_GIT_ASKPASS_MAIN: `/usr/share/codium/${ASKPASS}` }, {}, undefined],
  [{ CURSOR_TRACE_ID: '1' }, {}, undefined],
  [{ CURSOR_TRACE_ID: '1' }, { editor: 'cursor' }, 'cursor://file/srv/shop/cart.js:4:9'],
  [{ WSL_DISTRO_NAME: 'Debian' }, {}, undefined],
])("in VS Code's terminal, %j with the options %j links to %s", (environment, options, expected) => {
  for (const name of [...UNSET, ...VS_CODE_VARIABLES]) vi.stubEnv(name, environment[name]);
  vi.stubEnv('TERM_PROGRAM', 'vscode');
  const text = styled({ colors: undefined, stream: { isTTY: true }, ...options }).render(
    errorWith('boom', ['load (/srv/shop/cart.js:4:9)']),
  );
  expect(/\x1b\]8;;([^\x07\x1b]+)/.exec(text)?.[1]).toBe(expected);
});
