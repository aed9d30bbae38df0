/** An error that has every part of the document, for theme authors. Its files exist only here. */
import type { SectionPlugin } from '../document/plugin';
import { requestPlugin } from '../hosts/servers/request-section';
import { read, type ReadResult } from '../pipeline/read';
import type { Settings } from '../settings/settings';
import { DETAILS, type Details } from '../trace/details';
import type { Range } from '../text/range';

const CART = {
  path: '/srv/shop/src/cart.js',
  text: `import { db } from './db.js';

export async function checkout(user, cart) {
  // Prices can change while a cart is open.
  const failures = await verify(cart, { retries: 2, strict: true });
  if (failures.length > 0) throw new AggregateError(failures, 'Cannot check out');
  return db.orders.create({ owner: \`user/\${user.id}\`, cart });
}
`,
};

const SHARED = [
  'async pay (/srv/shop/src/routes.js:31:16)',
  'Layer.handleRequest (/srv/shop/node_modules/router/lib/layer.js:152:17)',
  'next (/srv/shop/node_modules/router/lib/route.js:157:13)',
];

const PLAN = `let price = 4\n${'\n'.repeat(8)}let total = price + label\n`;
const inPlan = (word: string, from = 0): Range => {
  const start = PLAN.indexOf(word, from);
  return { start, end: start + word.length };
};

const EXPLANATION: Details = {
  summary: '2 problems',
  problems: [
    { path: 'email', message: 'Invalid email address' },
    { path: 'plan.total', message: 'Cannot add a number and a string' },
  ],
  facts: { status: '422 Unprocessable Content', output: 'checking plan.txt\n2 checks failed' },
  snippets: [
    {
      name: 'plan.txt',
      text: PLAN,
      labels: [
        { ...inPlan('label'), text: 'a string', primary: true },
        { ...inPlan('price', 10), text: 'a number' },
        { ...inPlan('price'), text: 'declared here' },
      ],
    },
  ],
  hints: ['Did you mean "labels"?'],
  url: 'https://shop.example/docs/plans',
  covers: ['issues'],
};

function error(name: string, message: string, frames: string[], fields: object = {}, above = ''): object {
  return { name, message, stack: [`${above}${name}: ${message}`, ...frames].join('\n    at '), ...fields };
}

function sampleError(): object {
  const refused = error(
    'Error',
    'connect ECONNREFUSED 127.0.0.1:5432',
    ['TCPConnectWrap.afterConnect [as oncomplete] (node:net:1611:16)'],
    { code: 'ECONNREFUSED', address: '127.0.0.1', port: 5432 },
  );
  const mismatch = error(
    'AssertionError',
    'The price has changed',
    ['verify (/srv/shop/src/prices.js:12:10)', ...SHARED],
    { actual: { sku: 'tea', price: 5 }, expected: { sku: 'tea', price: 4 } },
  );
  const recursion = error(
    'RangeError',
    'Maximum call stack size exceeded',
    Array<string>(40).fill('discount (/srv/shop/src/offers.js:8:12)'),
  );
  const template = error(
    'SyntaxError',
    'Unexpected token',
    ['eval (eval at compile (/srv/shop/src/mail.js:8:5), <anonymous>:2:11)', 'the end of receipt.tpl'],
    {},
    'receipt.tpl:2\nTotal: {{ sum +\n              ^\n\n',
  );
  const suppressed = error(
    'SuppressedError',
    'The receipt failed while the cart was closing\n> 2 | Total: {{ sum +\n    |               ^',
    [],
    {
      error: template,
      suppressed: recursion,
    },
  );
  const invalid = error(
    'ValidationError',
    'email is invalid; plan.total is invalid',
    [
      ...['fail', 'field', 'object', 'parse'].map(
        (name, at) => `${name} (/srv/shop/node_modules/schema/index.js:${at * 20 + 9}:5)`,
      ),
      'Object.<anonymous> (/srv/shop/src/plans.js:3:8)',
    ],
    { issues: ['email', 'plan.total'], [DETAILS]: EXPLANATION },
  );
  const runtime = ['Server.emit (node:events:524:28)', 'parserOnIncoming (node:_http_server:1139:12)'];
  return error(
    'AggregateError',
    'Cannot check out',
    [`checkout (${CART.path}:6:34)`, ...SHARED, ...runtime],
    {
      wrapper: 'Unhandled rejection',
      code: 'E_CHECKOUT',
      order: { id: 1042, token: 'not-shown' },
      errors: [mismatch, invalid, suppressed, mismatch],
      cause: refused,
    },
  );
}

export function sampleReading(settings: Settings): { reading: ReadResult; plugins: SectionPlugin[] } {
  const value = sampleError();
  const reading = read(value, { ...settings, cwd: '/srv/shop', sourceMaps: false }, { files: [CART] });
  const { parsed } = reading;
  parsed.omitted = { properties: 12 };
  const checkout = parsed.trace.find(({ path }) => path === CART.path);
  if (checkout) checkout.values = { failures: ['price', 'plan'], user: { id: 7 } };
  parsed.notices = ['A notice says what else went wrong, such as a plugin that threw.'];
  return {
    reading,
    plugins: [requestPlugin(value, { method: 'POST', url: '/cart/1042/pay', status: 500 })],
  };
}
