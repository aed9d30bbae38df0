import { describe, expect, it } from 'vitest';
import { folderWith, node } from '../support/processes.mjs';
import { debug, DEBUG } from './debugged.mjs';

/** Each case is one line, which must be its start. A name that ends in "!" must have none. */
const CASES = {
  readFile: `fs.readFile('absent', done)`,
  'a later step of readFile': `fs.readFile('.', done)`,
  writeFile: `fs.writeFile('absent/a', '', done)`,
  'a read stream': `fs.createReadStream('absent').on('error', done)`,
  'a read stream, after it opened': `fs.createReadStream('.').on('error', done).resume()`,
  'a write stream': `fs.createWriteStream('absent/a').on('error', done)`,
  'the stream of a pipeline that failed': `stream.pipeline(fs.createReadStream('absent'), sink, done)`,
  'a file promise': `fs.promises.readFile('absent').catch(done)`,
  zlib: `zlib.gunzip(Buffer.from('plain text'), done)`,
  crypto: `crypto.generateKeyPair('rsa', { modulusLength: 1 }, done)`,
  dns: `resolver(new dns.Resolver()).resolve4('a.test', done); cancel()`,
  'a dns promise': `resolver(new dns.promises.Resolver()).resolve4('a.test').catch(done); cancel()`,
  connect: `net.connect(closed, '127.0.0.1').on('error', done)`,
  'connect to a path': `net.connect('absent.sock').on('error', done)`,
  'a reset socket': `net.connect(port, '127.0.0.1').on('error', done).write('GET /reset HTTP/1.1\\r\\nHost: a\\r\\n\\r\\n')`,
  listen: `net.createServer().listen(port, '127.0.0.1').on('error', done)`,
  'a refused request': `http.get({ host: '127.0.0.1', port: closed }).on('error', done)`,
  'a request on a pooled socket': `warm(() => http.get({ ...pooled, path: '/reset' }).on('error', done))`,
  'a request that is hung up on': `warm(() => http.get({ ...pooled, path: '/drop' }).on('error', done))`,
  'a request that waited for a socket!': `occupy(); http.get({ ...pooled, path: '/reset' }).on('error', done)`,
  spawn: `child.spawn('./absent').on('error', done)`,
  exec: `child.exec('exit 3', done)`,
  'a command that failed from two places!': `exit4(() => child.exec('exit 4', done))`,
  'a timer': `caught = done; setTimeout(fail, 1)`,
  'an immediate': `caught = done; setImmediate(fail)`,
  'an error stored and thrown later': `caught = done; fs.stat('absent', throwLater)`,
  'an error stored and given to a stream': `fs.stat('absent', (error) => destroyWith(error, done))`,
  'a stored error thrown by a timer!': `caught = done; setTimeout(throwStored, 1)`,
  "a library's timer!": `caught = done; require('lib').later(fail)`,
  'an awaited promise!': `(async () => { try { await fs.promises.stat('absent'); } catch (error) { done(error); } })()`,
  "the app's error in a callback!": `fs.stat('absent', () => done(new Error('mine')))`,
};

const PROGRAM = `const cases = [${Object.values(CASES)
  .map((code) => `(done) => { ${code}; },`)
  .join('\n')}];
const [fs, zlib, crypto, dns, net, http, child, stream] = 'fs zlib crypto dns net http child_process stream'.split(' ').map(require);
const errors = new (require('styled-error').StyledError)();
const sink = zlib.createGzip();
const stored = new Error('stored');
let port, closed, pooled, caught, cancel;
const resolver = (made) => (made.setServers(['127.0.0.1:' + udp.address().port]), (cancel = () => made.cancel()), made);
const udp = require('dgram').createSocket('udp4').bind(0, '127.0.0.1');
const occupy = (then) => http.get(pooled, (answer) => answer.resume().on('end', () => then && setImmediate(then)));
const warm = occupy;
const exit4 = (then) => child.exec('exit 4', then);
function fail() { throw new Error('late'); }
function throwStored() { throw stored; }
function throwLater(error) { fs.stat('absent', () => { throw error; }); }
function destroyWith(error, done) { fs.createReadStream(__filename).on('error', done).destroy(error); }
process.on('uncaughtException', (error) => caught(error));
const listening = (server) => new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server.address().port)));
(async () => {
  port = await listening(http.createServer(({ url, socket }, response) =>
    url === '/' ? response.end() : url === '/drop' ? socket.end() : socket.resetAndDestroy()));
  const spare = net.createServer();
  closed = await listening(spare);
  spare.close();
  pooled = { host: '127.0.0.1', port, agent: new http.Agent({ keepAlive: true, maxSockets: 1 }) };
  const lines = [];
  for (const run of cases) {
    const error = await new Promise(run);
    lines.push(error instanceof Error ? errors.parse(error).startedAt?.[0].line ?? 'none' : 'no error');
  }
  console.log(JSON.stringify(lines));
  process.exit();
})();`;

const LOAD = `const fs = require('node:fs');
function load(path) {
  fs.readFile(path, done);
}
load('absent');
`;
const CRASH = `${LOAD}function done(error) { throw error; }`;
/** Prints what an expression makes of the error. */
const printing = (expression, first = '') =>
  `const { StyledError } = require('styled-error'); ${first}${LOAD}function done(error) { console.log(${expression}); }`;

describe('where an asynchronous failure began', () => {
  it("is the operation's own call, or is not given", async () => {
    const cwd = folderWith({
      'app.js': PROGRAM,
      'node_modules/lib/index.js': 'exports.later = (run) => { setTimeout(run, 1); };',
    });
    const { stdout, stderr } = await node([...DEBUG, 'app.js'], { cwd });
    expect(stderr).toBe('');
    const names = Object.keys(CASES);
    const byName = (lines) => Object.fromEntries(names.map((name, index) => [name, lines[index]]));
    expect(byName(JSON.parse(stdout))).toEqual(
      byName(names.map((name, index) => (name.endsWith('!') ? 'none' : index + 1))),
    );
  });

  it('is excerpted in a crash', async () => {
    const { stderr } = await debug(CRASH);
    expect(stderr.slice(stderr.indexOf('  - '), stderr.indexOf('Node.js'))).toMatchInlineSnapshot(`
      "  - app.js:6 (thrown here)  app.js:6:24
            4 │ }
            5 │ load('absent');
          > 6 │ function done(error) { throw error; }
              │                        ^^^^^^^^^^^

        - app.js:3 load (started here)  app.js:3:6
            2 │ function load(path) {
          > 3 │   fs.readFile(path, done);
              │               ^^^^ is not an existing file
            4 │ }
            5 │ load('absent');
              │      -------- passed as path
        - app.js:5  app.js:5:1
      "
    `);
  });

  it.each([
    ['fs.createReadStream(path)', 'is not an existing file'],
    ['fs.createWriteStream(path)', 'is in a missing folder'],
    ['fs.readFile(path, (error) => { throw error; })', 'is not an existing file'],
  ])('marks and follows the path of %s', async (call, label) => {
    const { stdout } = await debug(`const fs = require('node:fs');
const settings = { file: 'absent/a' };
function open(path) { ${call}; }
open(settings.file);
process.on('uncaughtException', (error) => {
  const errors = new (require('styled-error').StyledError)();
  console.log(JSON.stringify([errors.render(error), errors.parse(error).details.trail.at(-1).start.line]));
});`);
    const [text, origin] = JSON.parse(stdout);
    expect(text).toMatch(new RegExp(`started here[^]* \\^{4} ${label}`));
    expect(origin).toBe(2);
  });

  it("marks nothing at a timer for its callback's mistake", async () => {
    const { stderr } = await debug(`setTimeout(require('node:fs').readFileSync, 1, 'absent');`);
    expect(stderr).toContain('ENOENT');
    expect(stderr).not.toMatch(/\^ \w/);
  });

  it('is excerpted for a promise that nobody awaits', async () => {
    const { stderr } = await debug(`require('node:fs/promises').rmdir('absent');`);
    expect(stderr).toMatch(/app\.js:1 +\(started here\)/);
  });

  it('is left out for a callback that is written inside its timer', async () => {
    const { stderr } = await debug(`setTimeout(() => { throw new Error('late'); });`);
    expect(stderr).toContain('late');
    expect(stderr).not.toContain('started here');
  });

  it('is in every theme, the page and Markdown, and obeys the rules for frames', async () => {
    const { stdout, stderr } = await debug(
      printing(`JSON.stringify({
        shown: [
          ...['default', 'classic', 'compact', 'minimal', 'boxed', 'plain', 'verbose'].map((theme) => new StyledError({ theme }).render(error)),
          new StyledError().toHTML(error),
          new StyledError().toMarkdown(error),
          new StyledError().start({ stack: true, console: false }).render(error),
        ],
        aliased: new StyledError().alias(__filename, 'MAIN').parse(error).startedAt.map((frame) => frame.shortenedAddr),
        skipped: new StyledError().skip((frame) => frame.line === 5).render(error),
        hidden: [
          new StyledError().skipPath(__filename).render(error),
          new StyledError().filterParsedError((parsed) => { parsed.trace = []; }).render(error),
          new StyledError().appendStyle('styled-error > trace { display: none }').render(error),
          new StyledError().appendStyle('item { display: none }').toMarkdown(error),
        ],
      })`),
    );
    expect(stderr).toBe('');
    const { shown, aliased, skipped, hidden } = JSON.parse(stdout);
    for (const text of shown) expect(text).toContain('(started here)');
    expect(aliased).toEqual(['MAIN:3:6', 'MAIN:5:1']);
    expect(skipped).toContain('is not an existing file');
    expect(skipped).not.toMatch(/app\.js:5|passed as/);
    for (const text of hidden) expect(text).not.toContain('app.js');
  });

  it('is moved by a source map, and masked', async () => {
    const source = `const token = 'ghp_${'a1B2'.repeat(9)}';\nrmdir('absent');`;
    const map = { version: 3, sources: ['app.ts'], sourcesContent: [source], mappings: 'AACA' };
    const cwd = folderWith({
      'app.js': `require('node:fs/promises').rmdir('absent');\n//# sourceMappingURL=app.js.map`,
      'app.js.map': JSON.stringify(map),
    });
    const { stderr } = await node([...DEBUG, 'app.js'], { cwd });
    expect(stderr).toMatch(/app\.ts:2 +\(started here\)[^]*const token/);
    expect(stderr).not.toContain('a1B2');
  });

  it('is turned off by the option, and by the saved setting', async () => {
    const count = 'new StyledError().parse(error).startedAt?.length ?? "none"';
    const run = async (first, saved, flags) => {
      const manifest = JSON.stringify({ 'styled-error': saved });
      const cwd = folderWith({ 'app.js': printing(count, first), 'package.json': manifest });
      const { stdout, stderr } = await node([...flags, 'app.js'], { cwd });
      return stdout.trim() + stderr;
    };
    expect([
      await run('StyledError.start({ values: true });', {}, []),
      await run('StyledError.start({ values: true, asyncStacks: false });', {}, DEBUG),
      await run('StyledError.start({ values: true });', { asyncStacks: false }, []),
      await run('', { asyncStacks: false }, DEBUG),
    ]).toEqual(['2', 'none', 'none', 'none']);
  });

  it('leaves promises, the order of callbacks and AsyncLocalStorage as they are', async () => {
    const cwd = folderWith({
      'app.js': `console.log(Promise.resolve(1));
const store = new (require('node:async_hooks').AsyncLocalStorage)();
store.run('kept', async () => {
  await require('node:fs/promises').stat('absent').catch((error) => console.log(Reflect.ownKeys(error)));
  require('node:fs').stat('absent', (...args) => {
    Promise.resolve().then(() => console.log('microtask', store.getStore()));
    process.nextTick(() => console.log('tick', args.length));
  });
});`,
    });
    const bare = await node(['app.js'], { cwd });
    expect(bare.stdout).toContain('microtask kept');
    expect((await node([...DEBUG, 'app.js'], { cwd })).stdout).toBe(bare.stdout);
  });
});
