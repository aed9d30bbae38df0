/** The parameters of Node's functions, under the names that its messages give them. */
import type { Frame } from '../../trace/model';

const FILES = /^node:(?:fs|internal\/fs\/promises)$/;
const HTTP = /^node:(?:_http_\w+|https?)$/;

/** Each row has functions, and then their parameters. A `|` parts the names of one parameter. */
const SIGNATURES: readonly (readonly [module: RegExp, rows: string])[] = [
  [
    FILES,
    `readFile readdir readlink realpath opendir createReadStream createWriteStream: path encoding|options
    writeFile appendFile: path data encoding|options
    stat lstat mkdir rm rmdir watch: path|filename options
    access chmod: path mode
    unlink truncate utimes chown: path
    open: path flags mode
    rename: oldPath newPath
    copyFile cp: src dest mode|options
    mkdtemp: prefix
    close fstat fsync read write: fd buffer`,
  ],
  [
    /^node:path$/,
    `dirname extname normalize parse isAbsolute: path
    basename: path suffix|ext
    relative: from to`,
  ],
  [
    /^node:buffer$/,
    `from: first encoding
    alloc allocUnsafe: size
    byteLength: string
    concat: list length
    toString: encoding`,
  ],
  [
    /^node:(?:crypto|internal\/crypto\/\w+)$/,
    `createHash: algorithm
    createHmac: hmac|algorithm|digest key
    createCipheriv createDecipheriv: cipher key iv
    update: data
    randomBytes: size
    pbkdf2: password salt iterations keylen digest
    scrypt: password salt keylen
    timingSafeEqual: buf1 buf2`,
  ],
  [
    HTTP,
    `setHeader appendHeader: name value
    getHeader hasHeader removeHeader: name
    writeHead: statusCode
    get request: input
    write end: chunk encoding`,
  ],
  [/^node:internal\/buffer$/, 'writeNumber: value offset\nreadNumber: offset'],
  [/^node:net$/, 'listen connect createConnection: port|options'],
  [/^node:internal\/streams\/writable$/, 'write end: chunk encoding'],
  [
    /^node:events$/,
    'on once addListener off removeListener: type listener\nsetMaxListeners: n|setMaxListeners',
  ],
  [/^node:timers$/, 'setTimeout setInterval setImmediate: callback'],
  [
    /^node:child_process$/,
    'spawn execFile fork: file|modulePath args|options options\nexec: command|file options',
  ],
  [/^node:(?:url|internal\/url)$/, 'URL: input base\nfileURLToPath pathToFileURL: path|input\nparse: url'],
  [/^node:internal\/util$/, 'promisify: original'],
  [/^node:internal\/modules\/(?:cjs\/)?helpers$/, 'require: id'],
];

/** The `readFile` of `async Object.readFile`, and the `on` of `Server.addListener [as on]`. */
export function calledName({ what = '' }: Frame): string {
  return /([\w$]+)\]?$/.exec(what)?.[1] ?? '';
}

/** For each parameter of the frame's function, its names. Empty where we do not know the function. */
export function parametersOf(frame: Frame): string[][] {
  // A handle's methods have the names of the module's functions, and no path before their arguments.
  if (frame.what?.includes('FileHandle.')) return [];
  const name = calledName(frame)
    .replace(/Sync$/, '')
    .replace(/(?:Big)?(?:U?Int\d+|Float|Double)(?:[BL]E)?$/, 'Number');
  const rows = SIGNATURES.find(([module]) => module.test(frame.path ?? ''))?.[1].split('\n') ?? [];
  const row = rows.map((one) => one.split(': ')).find(([names]) => names!.split(' ').includes(name));
  return row?.[1]!.split(' ').map((names) => names.split('|')) ?? [];
}

export function isFileFunction({ path = '' }: Frame): boolean {
  return FILES.test(path);
}
