// What a release promises, measured on the built package. scripts/record-release.mjs writes it down once, and
// tests/promises/release.test.mjs measures it again.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import {
  CLI,
  METHODS,
  errorWith,
  PRELOAD,
  PrettyError,
  require,
  ROOT,
  StyledError,
  THEMES,
} from './package.mjs';

export const RELEASES = `${ROOT}/tests/fixtures/releases`;

/** The built-in themes that a release had. */
export const savedThemes = (release) =>
  THEMES.filter((name) => existsSync(`${RELEASES}/${release}/themes/${name}.css`));

const NODE_FRAMES = [
  'Module._compile (node:internal/modules/cjs/loader:1521:14)',
  'node:internal/main/run:28:49',
];
const EXPRESS = [1, 2, 3, 4, 5].map((n) => `step${n} (/srv/shop/node_modules/express/lib/layer.js:${n}:5)`);

/** In the shape of axios's. */
export const httpError = (frames = []) =>
  errorWith('Request failed with status code 402', frames, {
    isAxiosError: true,
    config: { method: 'post', url: 'https://pay.example/charges' },
    response: { status: 402, headers: { 'x-request-id': 'req_77' }, data: { owner: 'Ada Lovelace' } },
  });

/** In the shape of pg's. */
export const sqlError = (frames = []) =>
  errorWith('column "emial" does not exist', frames, {
    code: '42703',
    severity: 'ERROR',
    routine: 'errorMissingColumn',
    position: '8',
    query: "select emial from users where name = 'Ada Lovelace'",
  });

/** Errors that between them have every part of a document. */
function samples(project) {
  const here = `load (${project}/src/cart.js:5:29)`;
  const app = ['async pay (/srv/shop/src/pay.js:31:16)', 'Object.<anonymous> (/srv/shop/app.js:9:1)'];
  const refused = errorWith('connect ECONNREFUSED 127.0.0.1:5432', ['afterConnect (node:net:1611:16)'], {
    code: 'ECONNREFUSED',
    syscall: 'connect',
    address: '127.0.0.1',
    port: 5432,
  });
  const member = errorWith('The price has changed', app, { actual: { price: 5 }, expected: { price: 4 } });
  const loop = errorWith('Round and round', app);
  loop.cause = loop;
  return {
    plain: errorWith('No cart 7', [here, 'Array.map (<anonymous>)', ...app, ...EXPRESS, ...NODE_FRAMES]),
    'thrown by Node': errorWith('Bad path', [...NODE_FRAMES, here, EXPRESS[0], app[0], NODE_FRAMES[0]]),
    fields: errorWith('Declined', app, {
      wrapper: 'While paying',
      code: 'E_PAY',
      order: { id: 7, token: 'abc' },
      coupon: undefined,
      hint: 'Try another card.',
    }),
    validation: errorWith('[{ "path": ["email"], "message": "Invalid email" }]', app, {
      issues: [{ path: ['email'], message: 'Invalid email', code: 'invalid_format' }],
    }),
    related: errorWith('Cannot check out', app, { errors: [member, member], cause: refused }, AggregateError),
    suppressed: errorWith('Both failed', [], { name: 'SuppressedError', error: loop, suppressed: member }),
    recursion: errorWith('Too deep', Array(40).fill(app[0])),
    limits: errorWith(
      'Too many',
      Array.from({ length: 52 }, (_, n) => `f (/srv/shop/a.js:${n + 1}:1)`),
      Object.fromEntries(Array.from({ length: 52 }, (_, n) => [`field${n}`, n])),
    ),
    syntax: {
      name: 'SyntaxError',
      message: 'Unexpected token',
      stack: [
        'mail.tpl:2\nTotal: {{ sum +\n              ^\n\nSyntaxError: Unexpected token',
        'eval (eval at compile (/srv/shop/mail.js:8:5), <anonymous>:2:11)',
        'the end of mail.tpl',
      ].join('\n    at '),
    },
    string: 'only words',
    http: httpError(app),
    sql: sqlError(app),
  };
}

const sorted = (names) => [...new Set(names)].sort();
const mapped = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const namesOf = (owner) => sorted(Object.getOwnPropertyNames(owner));

/** `cause.trace[].file: string`, for each field of the model. */
function fieldsIn(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsIn(item, `${path}[]`));
  if (typeof value !== 'object' || value === null || path.endsWith('properties'))
    return value === undefined ? [] : [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) => fieldsIn(field, path ? `${path}.${key}` : key));
}

/** `item > header` and `item[origin="app"]`, for each element. */
function selectorsIn({ tag, attrs, children }) {
  const elements = children.filter((child) => typeof child !== 'string');
  const valued = ['origin', 'reason', 'relation', 'change', 'type', 'seen'];
  return [
    ...Object.entries(attrs).map(
      ([name, value]) => `${tag}[${name}${valued.includes(name) ? `="${value}"` : ''}]`,
    ),
    ...elements.flatMap((child) => [`${tag} > ${child.tag}`, ...selectorsIn(child)]),
  ];
}

/** Lists of names, none of which a later release may lose. */
export function surfaceOf(release) {
  const project = `${RELEASES}/${release}/project`;
  const errors = Object.values(samples(project));
  const options = { cwd: project, colors: 3, links: true };
  const se = new StyledError(options);
  const { exports, bin } = require('styled-error/package.json');
  const scripts = Object.keys(exports).filter((entry) => !/\*|json$|start$|debug$/.test(entry));
  const entries = scripts.map((entry) => `styled-error${entry.slice(1)}`);
  const imports = `for (const entry of ${JSON.stringify(entries)})
    for (const name in await import(entry)) console.log(entry + ': ' + name);`;
  const output = (args) => execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  const help = output([CLI, '--help']);
  const selectors = sorted(errors.flatMap((error) => selectorsIn(se.toDocument(error))));
  const drawn = (instance) => errors.map((error) => instance.render(error)).join();
  const unstyled = drawn(se);
  return {
    entries: sorted([...Object.keys(exports), ...Object.keys(bin)]),
    required: entries.flatMap((entry) => namesOf(require(entry)).map((name) => `${entry}: ${name}`)),
    imported: output(['--input-type=module', '-e', imports]).trim().split('\n'),
    types: sorted(readFileSync(`${ROOT}/dist/types.d.ts`, 'utf8').match(/\b[A-Z]\w+(?=,| })/g)),
    methods: sorted([...METHODS, 'constructor']),
    themes: THEMES,
    commands: sorted(help.match(/(?<=^ {2}styled-error )[a-z]+/gm)),
    flags: sorted(help.split('Example:')[0].match(/(?<= )--?[a-z][a-z-]*/g)),
    fields: sorted(errors.flatMap((error) => fieldsIn(se.parse(error)))),
    selectors,
    selectorsWithEffect: selectors.filter(
      (selector) =>
        drawn(new StyledError(options).appendStyle(`${selector} { color: #123456 }`)) !== unstyled,
    ),
  };
}

/** The text that the release's saved files and the pretty-error entry give. */
export function textsOf(release) {
  const folder = `${RELEASES}/${release}`;
  const project = `${folder}/project`;
  const drawnBy = (se, colors) =>
    mapped(samples(project), (error) => se.render(error, false, colors).replaceAll(project, '/project'));
  const themed = (name) => new StyledError({ theme: `${folder}/themes/${name}.css`, cwd: project });
  const { stderr } = spawnSync(process.execPath, ['-r', PRELOAD, 'src/crash.js'], {
    cwd: project,
    env: {},
    encoding: 'utf8',
  });
  return {
    themes: Object.fromEntries(savedThemes(release).map((name) => [name, drawnBy(themed(name), false)])),
    prettyError: drawnBy(new PrettyError(), true),
    // Less Node's own frames and version, which are not ours to keep.
    settings: stderr.replace(/^(?: {4}at |Node\.js v).*\n/gm, ''),
  };
}
