// Each program is really run. «…» is what the label must mark; without it, we must be silent.
import { describe, test } from 'vitest';
import { check, esbuild, tsc } from '../support/marked-programs.mjs';

/** `hide` gives its argument back in a way that the source does not show. */
const PRELUDE = `const fs = require('node:fs'), path = require('node:path'), crypto = require('node:crypto');
const hide = (value) => Reflect.get({ value }, 'value');
const response = () => new (require('node:http').ServerResponse)({});\n`;
const PACKAGE = `fs.mkdirSync('node_modules/digest', { recursive: true });
fs.writeFileSync('node_modules/digest/index.js', 'exports.of = (a, b) => require("crypto").createHash("md5").update(a).update(b)');
const digest = require(path.resolve('node_modules/digest/index.js'));\n`;

const BY_NODE = {
  'is undefined': [
    'fs.readFileSync(«o.file», "utf8")',
    'fs.writeFileSync(hide("out"), «hide()»)',
    'const { readFileSync: read } = fs;\nread(«hide()»)',
    '(async () => { await fs.promises.readFile(«hide()»); })()',
    'path.join(__dirname, «hide()», "a")',
    'path.resolve(hide("a"), «hide()»)',
    'crypto.createHmac(hide("md5"), «hide()»)',
    'crypto.createHash("md5").update(«o.b»).digest("hex")',
    'Buffer.from(«o.b», "hex")',
    'response().setHeader(hide("a"), «hide()»)',
    'setTimeout(«f()», 1)',
    'new (require("node:events"))().on("a", «o.b»)',
    'require("node:zlib").gzipSync(«o.b»)',
    `${PACKAGE}digest.of("a", «o.b»)`,
  ],
  'is null': ['path.dirname(«o.n»)'],
  'has the wrong type': ['Buffer.concat([Buffer.alloc(1), «hide(k)»])'],
  'is a promise': ['const g = async () => "";\nfs.writeFileSync("out", «g()»)'],
  'is not a string': [
    'path.join(k, «o.one»)',
    'response().end(«o.a»)',
    'require("node:child_process").spawnSync("none", [], { env: {}, cwd: «o.one» })',
  ],
  'its cwd is not a string': [
    'const how = { cwd: 1 };\nrequire("node:child_process").execSync("none", «how»)',
  ],
  'is out of range': [
    'Buffer.alloc(«o.one - 2»)',
    'Buffer.alloc(2).writeUInt8(«hide(300)», 0)',
    'Buffer.alloc(2).readUInt8(«hide(2)»)',
  ],
  'is not a known digest': ['crypto.createHmac(«hide("HS256")», k)'],
  'is not a valid port': [
    'require("node:net").createServer().listen(«Number(k)», "127.0.0.1")',
    'require("node:net").createServer().listen({ host: "127.0.0.1", port: «70000» })',
  ],
  'is not a status code': ['response().writeHead(«o.status», {})'],
  'is not a known encoding': [
    'fs.readFileSync(hide("a"), «"utf9"»)',
    'fs.readFileSync("a", { encoding: «k» })',
    'Buffer.from(hide("a"), «k»)',
    'Buffer.alloc(1).toString(«k»)',
  ],
  'is not a valid URL': ['new URL(«k»)', 'new URL(«o.b»)', 'require("node:http").get(«"/users"», f)'],
  'is not a valid base URL': ['new URL("/users", «hide(k)»)', 'new URL(hide("a.html"), «hide(k)»)'],
  'is not an existing file': [
    'fs.readFileSync(«path.join(__dirname, "none")», "utf8")',
    'fs.statSync(«"./none"»)',
    '(async () => { await fs.promises.readFile(«k»); })()',
  ],
  'is not an existing folder': ['fs.readdirSync(«k»)'],
  'is in a missing folder': ['fs.writeFileSync(«`${k}/a`», "")'],
  'is a folder': ['fs.writeFileSync(«__dirname», "")', 'fs.readFileSync(«__dirname»)'],
  'is empty': ['fs.writeFileSync(«hide("")», "")'],
  'has a file where a folder should be': ['fs.readdirSync(«"run.cjs"»)'],
  'already exists': ['fs.mkdirSync(«__dirname»)'],
  silent: [
    'path.join(hide("a"), hide())',
    'path.join(...["a", o.b])',
    'fs.readFile(hide("a"))',
    'fs.writeFileSync(hide("out"))',
    'fs.readFileSync.call(hide(), o.b)',
    '[o.b].forEach(path.dirname)',
    'fs.renameSync(hide("none"), hide("other"))',
    'new URL(hide("http://"), hide("http://a"))',
    '(async () => { const file = await fs.promises.open("out", "w"); try { await file.writeFile(hide(), "utf8"); } finally { await file.close(); } })()',
    'const readFile = (name) => fs.promises.readFile("none");\n(async () => { await readFile(hide(k)); })()',
    'throw Object.assign(new Error("ENOENT"), { code: "ENOENT", syscall: "open", path: k })',
    `${PACKAGE}digest.of(hide("a"))`,
    `${PACKAGE}digest.of(o.b, hide())`,
  ],
};

const BY_THE_ENGINE = {
  'is undefined': [
    'Object.keys(«o.b»)',
    'BigInt(«hide()»)',
    'JSON.parse(«o.b»)',
    'f("x" in o, "x" in «o.b»)',
    'f(o instanceof «o.B»)',
    'class A extends «o.B» {}',
  ],
  'is null': ['Object.entries(«o.n»)'],
  'is undefined or null': ['Object.values(«hide()»)'],
  'is not a valid date': [
    '«new Date(k)».toISOString()',
    'new Intl.DateTimeFormat("en").format(«new Date(k)»)',
  ],
  'is not a valid locale': ['new Intl.NumberFormat(«hide("en_GB")»)', 'o.one.toLocaleString(«"en_GB"»)'],
  'is not a valid count': ['" ".repeat(«o.one - 2»)'],
  'is not a valid length': ['f(Array(2), new Array(«o.one / 2»))', 'o.list.length = «o.one - 2»'],
  'is out of range': ['o.one.toFixed(«hide(200)»)', 'o.one.toString(«o.one»)'],
  'is not an integer': ['BigInt(«o.one / 2»)', 'BigInt(«k»)'],
  'is not JSON text': ['JSON.parse(«o»)', 'JSON.parse(«hide("undefined")»)'],
  'is empty': ['«o.list.filter(f)».reduce(f)'],
  'has a bad % escape': ['decodeURIComponent(«hide("%")»)'],
  'is not an object': ['f("x" in «k»)'],
  'is not a class': ['f(o instanceof «o.a»)', 'class A extends «o.a» {}'],
  silent: [
    'f("x" in hide(o), "x" in hide())',
    '[o.b].map(Object.keys)',
    'Object.keys()',
    'throw new RangeError("Invalid array length", Array(hide(1)))',
    'throw new RangeError("Invalid time value")',
  ],
};

const withPrelude = (table) =>
  Object.fromEntries(
    Object.entries(table).map(([text, programs]) => [text, programs.map((one) => PRELUDE + one)]),
  );

describe.each([
  ['JavaScript', 'js', {}],
  ['tsc', 'ts', { build: tsc }],
  ['esbuild', 'ts', { build: esbuild }],
])('a refused value, in %s', (_, extension, options) => {
  test('by Node', () => check(withPrelude(BY_NODE), extension, options));
  test('by the engine', () => check(withPrelude(BY_THE_ENGINE), extension, options));
});
