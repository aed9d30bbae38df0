import { expect, test } from 'vitest';
import { awkward, checkFixes } from '../support/fixes.mjs';
import { withHints } from '../support/hints.mjs';

const GIVEN = `const fs = require('fs'), cp = require('child_process'), crypto = require('crypto'), http = require('http');
const failure = (emitter) => new Promise((_, reject) => emitter.on('error', reject));
const serve = (handler) => new Promise((resolve) => {
  const server = http.createServer(handler).listen(0, '127.0.0.1', () => resolve(server));
});
const using = async (handler, use) => {
  const server = await serve(handler);
  try { await use(server.address().port); } finally { setImmediate(() => server.close().closeAllConnections()); }
};
const script = (name, text) => (fs.writeFileSync(name, text, { mode: 0o755 }), './' + name);
const coded = (code, fields) => { throw Object.assign(new Error(code), { code }, fields); };
`;

/** Each row has a program and a part of its only hint, or '' for none. */
async function check(rows) {
  const programs = rows.map(([body]) => [`${GIVEN}module.exports = async () => {\n${body}\n};`]);
  for (const [at, [, hint]] of (await withHints(programs)).entries()) {
    const [body, part] = rows[at];
    expect.soft(hint, body).toEqual(part ? expect.stringContaining(part) : '');
    expect.soft(hint, body).not.toContain('\n');
  }
}

test('a missing path is looked for on the disk', () =>
  check([
    [`fs.mkdirSync('out/2026/12')`, 'the folder ./out does not exist. Pass { recursive: true }'],
    [`fs.writeFileSync('reports/a.json', '')`, 'the folder ./reports does not exist. Create it first'],
    [`await fs.promises.writeFile('reports/a.json', '')`, 'the folder ./reports does not exist.'],
    [`fs.mkdirSync('here'); fs.writeFileSync('here/x/y/a', '')`, 'the folder ./here/x does not exist.'],
    [`process.chdir('nowhere')`, 'the folder ./nowhere does not exist.'],
    [`fs.mkdirSync('build'); process.chdir('biuld')`, 'Did you mean "build"?'],
    [`fs.symlinkSync('anything', 'links/a')`, 'the folder ./links does not exist.'],
    [`fs.renameSync('own.cjs', 'moved/own.cjs')`, 'the folder ./moved does not exist.'],
    [`fs.copyFileSync('absent.txt', 'copy.txt')`, 'the source, absent.txt, does not exist.'],
    [`fs.readFileSync('absent.txt')`, ''],
    [`fs.readFileSync('.')`, 'skip folders'],
    [`fs.writeFileSync('here', '')`, "Add the file's name"],
    [`fs.mkdirSync('here')`, 'recursive: true'],
    [`fs.mkdirSync('own.cjs')`, ''],
    [`fs.rmSync('here')`, 'recursive: true'],
  ]));

test.skipIf(process.platform !== 'linux')('a command that does not start, or exits with a status', () =>
  check([
    [`await failure(cp.spawn('ls -la'))`, 'Pass "ls" alone'],
    [`cp.execFileSync('/no such/program')`, 'either /no such/program or the cwd'],
    [`cp.execFileSync(script('a.sh', '#!/bin/sh\\r\\necho\\r\\n'))`, './a.sh has Windows line endings'],
    [`cp.execFileSync(script('b.sh', '#!/usr/bin/env sh\\r\\n'), { stdio: 'pipe' })`, 'Windows line endings'],
    [`cp.execFileSync(script('c.sh', '#!/no/shell\\n'))`, 'names /no/shell, which does not exist'],
    [
      `cp.execFileSync(__dirname + '/' + script('d.sh', '#!/bin/sh\\n'), { cwd: 'nowhere' })`,
      'check that the cwd',
    ],
    [`cp.execSync('grep -c TODO own.cjs')`, 'grep exits with 1 when nothing matches'],
    [`await require('util').promisify(cp.exec)('echo a | grep "b|c"')`, 'grep exits with 1'],
    [`cp.execSync('diff own.cjs runner.cjs')`, 'there are differences'],
    [`cp.execSync('grep a absent', { stdio: 'pipe' })`, ''],
    [`cp.execSync('grep module own.cjs && false')`, ''],
    [`cp.execSync('echo long', { maxBuffer: 1 })`, 'maxBuffer'],
  ]),
);

test('connections and URLs', () =>
  check([
    [
      `await using(() => {}, (port) => failure(http.createServer().listen(port, '127.0.0.1')))`,
      'this process is already listening',
    ],
    [`coded('EADDRINUSE', { port: 3000 })`, 'another process'],
    [
      `await using(() => {}, (port) => { const req = http.get({ host: '127.0.0.1', port, timeout: 20 }); return failure(req.on('timeout', () => req.destroy())); })`,
      'this process closed the request',
    ],
    [
      `await using((req) => req.socket.destroy(), (port) => failure(http.get({ host: '127.0.0.1', port })))`,
      'the other side closed',
    ],
    [`coded('ECONNREFUSED', { syscall: 'connect', port: 5432 })`, 'the usual port of PostgreSQL'],
    [`coded('DEPTH_ZERO_SELF_SIGNED_CERT')`, 'NODE_EXTRA_CA_CERTS'],
    [`coded('CERT_HAS_EXPIRED')`, 'must be renewed'],
    [`coded('ERR_TLS_CERT_ALTNAME_INVALID')`, 'subjectAltName'],
    [`coded('CERT_OF_MY_APP')`, ''],
    [
      `await using((_, res) => res.writeHead(204).end(), async (port) => (await fetch('http://127.0.0.1:' + port)).json())`,
      'a body that is empty',
    ],
    [`await fetch('/api').catch((error) => { throw error.cause; })`, 'relative URL'],
    [`await fetch('localhost:1/api').catch((error) => { throw error.cause; })`, 'start the URL with http://'],
    [`new URL('example.com/a')`, 'has no scheme'],
    [`new URL('/a', 'bad base')`, ''],
    [`new URL('http://[')`, ''],
  ]));

test('values that Node or the engine refuses', () =>
  check([
    [`JSON.stringify({ size: 1n })`, 'JSON has no BigInt'],
    [`const a = { b: {} }; a.b.parent = a; JSON.stringify(a)`, 'key === "parent"'],
    [`JSON.parse(Buffer.from('\\ufeff{"a":1}', 'utf16le').toString())`, 'saved as UTF-16'],
    [`fs.writeFileSync('w.json', '\\ufeff{"a":1}', 'utf16le'); require('./w.json')`, 'saved as UTF-16'],
    [`JSON.parse('\\ufeff{}')`, 'byte order mark'],
    [
      `crypto.createCipheriv('aes-128-cbc', 'short', Buffer.alloc(16))`,
      'aes-128-cbc takes a key of exactly 16',
    ],
    [`crypto.createCipheriv('aes-256-cbc', Buffer.alloc(32), 'short')`, 'an IV of 16 bytes'],
    [`crypto.createCipheriv('aes-256-ecb', Buffer.alloc(32), 'short')`, 'takes no IV'],
    [
      `const d = crypto.createDecipheriv('aes-128-cbc', Buffer.alloc(16), Buffer.alloc(16)); d.update(Buffer.alloc(16)); d.final()`,
      'differs from that of the encryption',
    ],
    [`crypto.createPrivateKey('-----BEGIN PRIVATE KEY-----\\\\nAAAA')`, 'real line breaks'],
    [`new Date('31/12/2026').toISOString()`, 'the day first'],
    [`new Date('1700000000000').toISOString()`, 'with Number()'],
    [`new Date('soon').toISOString()`, 'ISO 8601'],
    [`const row = {}; new Date(row.due).toISOString()`, ''],
    [`fs.writeFileSync('a', {})`, 'JSON.stringify()'],
    [`fs.writeFileSync('a', undefined)`, ''],
    [
      `const s = new (require('stream').PassThrough)(); s.end(); s.write('a'); await failure(s)`,
      'end() was called',
    ],
    [`new (require('events'))().emit('error', 'text')`, '.on("error"'],
    [`class A { set email(v) { this.email = v; } } new A().email = 1`, 'calls this setter again'],
    [`class A { get size() { return this.size; } } new A().size`, 'calls this getter again'],
    [`function walk(n) { return walk(n + 1); } walk(0)`, 'walk calls itself'],
    [`function a() { b(); } function b() { a(); } a()`, 'a and b call each other'],
    [`Math.max(...Array(1e6).fill(0))`, ''],
  ]));

test('a misspelt path is mended where the source spells it out', () => {
  const reading = (source) => `const fs = require('fs'), path = require('path');\n${source}\n`;
  const row = (source, wrong, right, save = (text) => text) => [
    { 'main.cjs': save(reading(source)), 'data/settings.txt': '' },
    wrong && save(reading(source.replace(wrong, right))),
  ];
  const joined = `const file = path.join(__dirname, 'data', 'setings.txt'); fs.readFileSync(file);`;
  return checkFixes(
    [
      row(joined, 'setings', 'settings'),
      row(joined, 'setings', 'settings', awkward),
      row(`fs.readFileSync(__dirname + '/dtaa/settings.txt');`, 'dtaa', 'data'),
      row(`fs.readFileSync(__dirname + '/data/set' + 'ings.txt');`),
    ],
    'cjs',
  );
});
