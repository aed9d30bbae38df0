import { cpSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PRELOAD, ROOT } from '../support/package.mjs';
import { folderWith, node, SAVED_AS } from '../support/processes.mjs';

/** An error that reads `Error: m` with one frame, and the text that it is styled as. */
const SET_UP = `const StyledError = require('styled-error');
  const error = Object.assign(new Error('m'), { stack: 'Error: m\\n    at f (/a.js:1:2)' });`;
const STYLED = '  Error: m\n\n  - a.js:1 f  /a.js:1:2';
const PLAIN = 'Error: m\n    at f (/a.js:1:2)';

const app = (code, { flags = [], files, env } = {}) =>
  node([...flags, 'app.js'], { cwd: folderWith({ 'app.js': `${SET_UP}\n${code}`, ...files }), env });

describe('the console', () => {
  test('each method styles an error, on its own stream', async () => {
    const { stdout, stderr } = await app(
      "StyledError.start(); for (const name of ['log', 'info', 'debug', 'warn', 'error']) console[name](error);",
    );
    expect([stdout, stderr]).toEqual([`${STYLED}\n`.repeat(3), `${STYLED}\n`.repeat(2)]);
  });

  test("colours follow the method's stream", async () => {
    const { stdout, stderr } = await app(
      'process.stderr.isTTY = true; StyledError.start(); console.log(error); console.error(error);',
    );
    expect([stdout.includes('\x1b['), stderr.includes('\x1b[')]).toEqual([false, true]);
  });

  test.each([
    ['a stack', 'console.log(error.stack)', STYLED],
    [
      'other arguments',
      "console.log('%d%% failed:', 5, error, { a: 1 }, 'end')",
      `5% failed: ${STYLED}\n { a: 1 } end`,
    ],
    ['a group', 'console.group(); console.log(error)', STYLED.replace(/^/gm, '  ')],
    [
      'a message with %s',
      "error.message = '%s'; error.stack = error.stack.replace('m', '%s'); console.log(error, 'x')",
      `${STYLED.replace('m', '%s')}\n x`,
    ],
  ])('%s', async (_, code, expected) => {
    expect((await app(`StyledError.start(); ${code}`)).stdout).toBe(`${expected}\n`);
  });

  test.each([
    "console.log('%s %j %o', error, error, error)",
    'console.log({ error }, [error])',
    "console.log(require('util').inspect(error) === error.stack, JSON.stringify(error.stack))",
    "console.log('see: ' + error.stack); console.log(error.stack + '\\nand more')",
    "error[require('util').inspect.custom] = () => 'mine'; console.log(error)",
    "console.log(new Proxy({}, { getPrototypeOf() { console.log('trap'); return null; } }) && 1, console.log.name)",
  ])('%s is as before', async (code) => {
    const [bare, ours] = await Promise.all([app(code), app(`StyledError.start(); ${code}`)]);
    expect(ours).toEqual(bare);
  });

  test('console.trace is no error', async () => {
    expect((await app("StyledError.start(); console.trace('here')")).stderr).toMatch(/^Trace: here\n {4}at /);
  });

  test.each([
    ['a function', 'console.log = spy'],
    ['a bound method', 'console.log = { log: spy }.log.bind(null)'],
    ['a proxy', 'console.log = new Proxy(console.log, { apply: (_, self, args) => spy(...args) })'],
  ])('%s that patched the console before us gets the very arguments', async (_, patch) => {
    const { stdout } = await app(
      `const given = [AbortSignal.abort().reason, error.stack];
      const spy = (...args) => console.info(args.map((arg, at) => arg === given[at]), args[0].code);
      ${patch}; StyledError.start(); console.log(...given);`,
    );
    expect(stdout).toBe('[ true, true ] 20\n');
  });

  const PRIVATE =
    'class Hidden extends Error { #id = 7; get id() { return this.#id; } toJSON() { return { id: this.#id }; } }';

  test('pino under the console logs an error that has private fields', async () => {
    const { stdout } = await app(
      `${PRIVATE} const log = require('${ROOT}/node_modules/pino')(); console.error = log.error.bind(log);
      StyledError.start(); console.error(new Hidden('m'));`,
    );
    expect(JSON.parse(stdout)).toMatchObject({ msg: 'm', err: { type: 'Hidden' } });
  });

  test.each(['StyledError.start(); init();', 'init(); StyledError.start();'])(
    'Sentry gets the very error: %s',
    async (order) => {
      const { stdout } = await app(
        `${PRIVATE} const Sentry = require('${ROOT}/node_modules/@sentry/node'), hidden = new Hidden('m');
      const init = () => Sentry.init({
        dsn: 'http://dummy@127.0.0.1/1',
        transport: () => ({ send: async () => ({}), flush: async () => true }),
        defaultIntegrations: false,
        integrations: [Sentry.captureConsoleIntegration({ levels: ['error'] })],
        beforeSend: (_, hint) => (process.stdout.write(String(hint.originalException === hidden)), null),
      });
      ${order} console.error(hidden);`,
      );
      expect(stdout).toBe('true');
    },
  );

  test('a diagnostics channel gets what it gets without us', async () => {
    const code =
      "require('diagnostics_channel').subscribe('console.warn', ([seen]) => console.log(seen === error)); console.warn(error);";
    const [bare, ours] = await Promise.all([app(code), app(`StyledError.start(); ${code}`)]);
    expect(ours.stdout).toBe(bare.stdout);
  });

  test('a debugger gets the error, for as long as an inspector is open', async () => {
    const { stdout } = await app(
      `StyledError.start(); const inspector = require('inspector'), session = new inspector.Session();
      inspector.open(0, '127.0.0.1'); session.connect(); session.post('Runtime.enable');
      session.once('Runtime.consoleAPICalled', ({ params }) => process.stdout.write(params.args[0].subtype + '\\n'));
      console.log(error); session.disconnect(); inspector.close(); console.log(error);`,
    );
    expect(stdout).toBe(`error\n${PLAIN}\n${STYLED}\n`);
  });

  test('a flag that only names the inspector changes nothing', async () => {
    const { stdout, stderr } = await app('console.log(error); throw error;', {
      flags: ['--inspect-port=0', '-r', PRELOAD],
    });
    expect([stdout, /^ {4}at /m.test(stderr)]).toEqual([`${STYLED}\n`, false]);
  });

  test('a test under node --test is styled', async () => {
    const { stdout } = await app('console.log(error);', {
      flags: ['--test'],
      env: { NODE_OPTIONS: `-r ${PRELOAD}` },
    });
    expect(stdout).toContain('- a.js:1 f');
  });

  test('an argument that cannot be asked what it is does not make the call throw', async () => {
    const code =
      "const { proxy, revoke } = Proxy.revocable({}, {}); const odd = Object.create(proxy); revoke(); console.log('%c!', odd);";
    expect(await app(`StyledError.start(); ${code}`)).toMatchObject({ code: 0, stdout: '!\n' });
  });

  test('a border starts on a line of its own', async () => {
    const { stdout } = await app("StyledError.start({ theme: 'boxed' }); console.log('Failed', error);");
    expect(stdout).toMatch(/^Failed \n╭/);
  });
});

describe('start and stop', () => {
  test('start returns the instance that the preload uses', async () => {
    const { stderr, stdout, code } = await app(
      "const se = StyledError.start({ theme: 'compact' }); console.log(se instanceof StyledError, se === StyledError.start()); se.alias('/a.js', 'A'); throw error;",
      { flags: ['-r', PRELOAD] },
    );
    expect([stdout, code]).toEqual(['true true\n', 1]);
    expect(stderr).toMatch(/^Error: m\n {2}- a\.js:1 f {2}A:1:2\n.*thrown here.*\nNode\.js v[\d.]+\n$/);
  });

  test('console: false leaves the console', async () => {
    const { stdout, stderr } = await app(
      'StyledError.start({ console: false }); console.log(error); throw error;',
    );
    expect([stdout, stderr.includes(STYLED)]).toEqual([`${PLAIN}\n`, true]);
  });

  test('stack: true rewrites stacks, which are styled once', async () => {
    const { stdout, stderr } = await app(
      "StyledError.start({ stack: true, theme: 'minimal' }); const e = new Error('m'); process.stdout.write(e.stack + '\\n'); console.log(e); console.log(e.stack); throw e;",
    );
    const once = stdout.slice(0, stdout.length / 3);
    expect(once).toMatch(/^ {3}m\n\n {2}o app\.js:3\n/);
    expect([stdout, stderr.includes(once)]).toEqual([once.repeat(3), true]);
  });

  test.each([
    ['', ''],
    ["throw new Error('oops')", 'The onCrash callback threw: "oops"'],
    ["parsed.message = 'hidden'; process.exit(1)", ''],
  ])('onCrash comes first, and with "%s" cannot hide the error', async (body, note) => {
    const { stderr, code } = await app(
      `StyledError.start({ onCrash(parsed) { console.error('saw', parsed.trace[0].file); ${body} } }); throw error;`,
    );
    expect(stderr).toMatch(/^saw a\.js\n/);
    expect([code, stderr.includes(STYLED), stderr.includes(note)]).toEqual([1, true, true]);
  });

  test('with stack: true, an error whose stack no one has read yet is styled once', async () => {
    const { stdout } = await app(
      "StyledError.start({ stack: true, source: false }); console.log(new Error('outer', { cause: new Error('inner') }));",
    );
    expect(stdout.match(/Error: \w+/g)).toEqual(['Error: outer', 'Error: inner']);
  });

  test('with stack: true, what the app adds to a stack is kept', async () => {
    const { stderr } = await app(
      "StyledError.start({ stack: true, source: false }); const e = new Error('m'); e.stack += '\\nCaused by: deadlock'; throw e;",
    );
    expect(stderr.match(/Error: m|deadlock/g)).toEqual(['Error: m', 'deadlock']);
  });

  test('two starts from two copies print once', async () => {
    const cwd = folderWith({
      'app.js': `${SET_UP} StyledError.start(); require('./copy').start(); require('./copy/start'); console.log(error); throw error;`,
    });
    for (const name of ['dist', 'start.js', 'package.json'])
      cpSync(`${ROOT}/${name}`, `${cwd}/copy/${name}`, { recursive: true });
    symlinkSync(`${ROOT}/node_modules`, `${cwd}/copy/node_modules`, 'junction');
    const { stdout, stderr } = await node(['-r', PRELOAD, 'app.js'], { cwd });
    expect([stdout, stderr.split('Error: m').length]).toEqual([`${STYLED}\n`, 2]);
  });

  test('stop restores everything', async () => {
    const state =
      "[console.log, console.error, process.emit, process._fatalException, Error.prepareStackTrace, Object.hasOwn(process, 'emit')]";
    const { stdout, stderr } = await app(
      `const before = ${state}; StyledError.start({ stack: true }); StyledError.stop(); console.log(${state}.every((value, at) => value === before[at])); throw error;`,
    );
    expect([stdout, stderr.includes(PLAIN)]).toEqual(['true\n', true]);
  });

  test("stop keeps another's patch that lies on top", async () => {
    const patch =
      "const { log } = console; console.log = (...args) => log('theirs', ...args); const fatal = process._fatalException; process._fatalException = (...args) => fatal(...args);";
    const { stdout, stderr } = await app(
      `StyledError.start(); ${patch} StyledError.stop(); console.log(error); throw error;`,
    );
    expect([stdout, stderr.includes(PLAIN)]).toEqual([`theirs ${PLAIN}\n`, true]);
  });
});

describe('settings with no code', () => {
  const manifest = (settings) => JSON.stringify({ 'styled-error': settings }, null, 2);
  const marked = (mark) => `@import "default"; message::after { content: " ${mark}" }`;
  const files = {
    'package.json': manifest({ theme: './themes/a.css' }),
    'themes/a.css': marked('A'),
    'b.css': marked('B'),
  };
  const crash = async (options, code = '') =>
    (await app(`${code} throw error;`, { flags: ['-r', PRELOAD], ...options })).stderr;

  test('come from package.json, then the environment, then code', async () => {
    const env = { STYLED_ERROR_THEME: 'b.css' };
    expect(await crash({ files })).toContain('Error: m A');
    expect(await crash({ files, env })).toContain('Error: m B');
    expect(await crash({ files, env }, "StyledError.start({ theme: 'default' });")).toContain(STYLED);
  });

  test('a broken theme that code overrides is no fault', async () => {
    const broken = { 'package.json': manifest({ theme: 'nope' }) };
    expect(await crash({ files: broken }, "StyledError.start({ theme: 'compact' });")).not.toContain('nope');
  });

  test('paths are relative to that file, wherever the app runs or moves to', async () => {
    const folder = folderWith({ ...files, 'src/app.js': "process.chdir('/'); throw new Error('m');" });
    expect((await node(['-r', PRELOAD, `${folder}/src/app.js`], { cwd: folderWith() })).stderr).toContain(
      'Error: m A',
    );
  });

  test('STYLED_ERROR_EDITOR and console: false apply', async () => {
    const options = {
      files: { 'package.json': manifest({ links: true, console: false }) },
      env: { STYLED_ERROR_EDITOR: 'zed' },
    };
    expect(await crash(options, 'console.error(error);')).toMatch(
      /^Error: m\n {4}at f[^]*zed:\/\/file\/a\.js:1:2/,
    );
  });

  test.each(Object.entries(SAVED_AS))('a package.json with %s is read', async (_, save) => {
    // Node's own --require refuses UTF-16 in the working directory, so a script from elsewhere starts it.
    const cwd = folderWith({ ...files, 'package.json': save(files['package.json']) });
    const script = `${folderWith({ 'app.js': "require('styled-error/start'); throw new Error('m');" })}/app.js`;
    expect((await node([script], { cwd })).stderr).toContain('Error: m A');
  });

  test.each([
    [{ theme: 'minimal', maxItem: 3 }, /package\.json: unknown option "maxItem"\. Did you mean "maxItems"\?/],
    [{ theme: './bad.css' }, /bad\.css:1:5: Unknown property "colr"/],
    ['boxed', /"styled-error" must be an object/],
  ])('with %j, the error comes first and the fault after it', async (settings, fault) => {
    const stderr = await crash({
      files: { 'package.json': manifest(settings), 'bad.css': 'a { colr: red }' },
    });
    expect(stderr.startsWith(`${STYLED}\n`)).toBe(true);
    expect(stderr).toMatch(fault);
  });
});
