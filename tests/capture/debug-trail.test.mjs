// What captured values add to the trail, in real processes, and the programs that only look alike.
import { describe, test } from 'vitest';
import { folderWith, node } from '../support/processes.mjs';
import { DEBUG, debug, valuesIn } from './debugged.mjs';

/** The steps of the error that `main()` throws. */
async function trailOf(code, files = {}, flags = DEBUG) {
  const report = `try { require('./app.js').main(); } catch (error) {
  for (const { path, start, text } of new (require('styled-error').StyledError)().parse(error).details?.trail ?? [])
    console.log(path.split('/').pop() + ':' + start.line, text);
}`;
  const cwd = folderWith({ 'package.json': '{}', 'run.js': report, 'app.js': code, ...files });
  const { stdout, stderr } = await node([...flags, 'run.js'], { cwd });
  return stdout + stderr;
}

const SHOP = `const text = require('fs').readFileSync(process.argv[2] ?? 'items.json', 'utf8');
function price(item) {
  return item.tiers.length;
}
exports.main = () => {
  for (const item of JSON.parse(text)) price(item);
};`;
const items = (...records) => ({
  'items.json': `[\n${records.map((one) => JSON.stringify(one)).join(',\n')}\n]`,
});
const GOOD = { sku: 'a', cents: 1, tiers: [] };
const BAD = { sku: 'b', cents: 2, tier: [] };

const choosing = (later) => `function pick(mode) {
  let found;
  if (mode === 'a') found = { id: 1 }.user;
  else found = { id: 2 }.user;
  ${later}
  return found.name + mode;
}
exports.main = () => pick(String.fromCharCode(97));`;

describe.concurrent('the trail with values', () => {
  test('finds the one record of a JSON file', async ({ expect }) => {
    const files = items(GOOD, BAD, { ...BAD, sku: 'c' });
    expect(await trailOf(SHOP, files)).toContain('items.json:3 has "tier", but no "tiers"');
    expect(await trailOf(SHOP, files, [])).not.toContain('items.json');
  });

  test("starts from the app's own check, where that found a value missing", async ({ expect }) => {
    const checking = (entry) => `const users = new Map();
users.set('ann', ${entry});
function login(name) {
  const user = users.get(name);
  if (!user) throw new Error('Unknown user');
  return user;
}
exports.main = () => login(String.fromCharCode(97, 110, 110));`;
    expect(await trailOf(checking('{}').replace("'ann'", "'bob'"))).toContain(
      'app.js:2 the entries are added here',
    );
    expect(await trailOf(checking('0'))).toBe('');
    expect(await trailOf(checking('{}').replace("'ann'", "'bob'"), {}, [])).toBe('');
  });

  test('finds a near key without quoting the captured one', async ({ expect }) => {
    const code = `const grants = { editors: [] };
const can = (role) => grants[role].length;
exports.main = () => can(['rotide'].map((word) => [...word].reverse().join(''))[0]);`;
    const trail = await trailOf(code);
    expect(trail).toContain('app.js:1 has "editors", which is spelt almost the same');
    expect(trail).not.toContain('"editor"');
  });

  test('names no record where two are alike', async ({ expect }) => {
    const trail = await trailOf(SHOP, items(GOOD, BAD, BAD));
    expect(trail).toContain('passed as item');
    expect(trail).not.toContain('items.json');
  });

  test('settles the branch that was taken', async ({ expect }) => {
    expect(await trailOf(choosing(''))).toBe('app.js:3 has no "user"\n');
  });

  test('settles nothing by a variable that has changed since', async ({ expect }) => {
    expect(await trailOf(choosing("mode = 'b';"))).toBe('');
  });

  test('does not take the values of this round for those of the last', async ({ expect }) => {
    const code = `const rows = [
  { id: 1, size: 1 },
  { id: 2, size: 2 },
];
exports.main = () => {
  let last = { user: {} };
  for (const row of rows) {
    console.assert(last.user.name !== row.id);
    last = row;
  }
};`;
    expect(await trailOf(code)).toBe('app.js:2 has no "user"\n');
  });

  test('gives the type of a key, and never the key', async ({ expect }) => {
    const code = `const users = new Map([[1, {}]]);
function greet(id) {
  const user = users.get(id);
  return user.name + id;
}
exports.main = () => greet(Buffer.from('hunter2').toString());`;
    const trail = await trailOf(code);
    expect(trail).toContain('app.js:3 gives nothing for a missing key, and was asked for a string');
    expect(trail).not.toContain('hunter2');
  });
});

test('tall values keep what the line touches, and count the rest', async ({ expect }) => {
  const { stderr } = await debug(`class Shop {
  constructor() {
    for (const key of 'abcdefgh') this[key] = key.repeat(60);
    this.stock = { tea: 1 };
  }
  sell(one, two, three, four) {
    return this.stock.milk.left;
  }
}
new Shop().sell(1, 2, 3, 4);`);
  expect(valuesIn(stderr)).toEqual([
    'this = Shop { stock: { tea: 1 }, ... 8 more fields }',
    'one = 1',
    'two = 2',
  ]);
  expect(stderr).toContain('2 more values');
});
