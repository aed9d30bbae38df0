// Each write to `x` stores a number of its own, so a run tells which write each read really saw.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/package.mjs';
import { syntax } from '../support/syntax.mjs';

const { assignmentsReaching, bindingOf, namesIn, parseTree } = syntax;

/** `W` is a write, `V` the number that it stores, `R` a read, and `S` more statements. */
const SIMPLE = [
  ...['R;', 'R;', 'R;', 'R;', 'W = V;', 'W = V;', 'W = V;', 'W ||= V;', 'W &&= V;', 'W ??= V;'],
  ...[
    'coin() && (W = V);',
    '[W] = [V];',
    '({ a: W = V } = {});',
    '[W, other = R] = [V];',
    '[other = R, W] = [undefined, V];',
  ],
  ...[
    'W = (R, V);',
    '({ [(R, "a")]: other } = { a: W = V });',
    'coin() ? (W = V) : R;',
    'call();',
    'call();',
    'risk();',
  ],
  ...['if (coin()) return;', 'if (coin()) throw 0;', 'var W = V;', 'var x;'],
];
const NESTED = [
  '{ S }',
  'if (coin()) { S }',
  'if (coin()) { S } else { S }',
  'if (coin()) { S return; } else { S throw 0; }',
  'if ((W = V, coin())) { S }',
  'while (coin()) { S }',
  'while ((R, coin())) { S if (coin()) continue; S if (coin()) break; S }',
  'do { S } while ((R, coin()));',
  'for (W = V; coin(); W = V) { S }',
  'for (var W = V; coin(); R) { S }',
  'for (W of [V]) { S }',
  'for (var W of (R, [V])) { S }',
  'for (const item of (R, [1, 2])) { S }',
  'try { S } catch { S }',
  'try { S } finally { S }',
  'try { S risk(); S return; } catch { S } finally { S }',
  'switch (+coin()) { case 0: S case 1: S break; default: S }',
  'switch (+coin()) { default: S case (W = V, 1): S }',
  'switch (+coin()) { case (R, 0): S break; case (R, 1): S }',
  'L: { S if (coin()) break L; S return; }',
  'later.push(() => { S });',
  'later.push(() => { S call(); S }); call();',
  '(function () { S })();',
];

const { statements } = fc.letrec((tie) => ({
  statements: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((all) => all.join('\n')),
  statement: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SIMPLE),
    fc
      .tuple(
        fc.constantFrom(...NESTED),
        tie('statements'),
        tie('statements'),
        tie('statements'),
        tie('statements'),
      )
      .map(([form, ...parts]) => form.replace(/\bS\b/g, () => parts.pop())),
  ),
}));

function programOf(body) {
  let [writes, reads, labels] = [0, 0, 0];
  const open = [];
  return body
    .replace(/\bL:|\bL;/g, (word) =>
      word === 'L:' ? `l${(open.push(++labels), labels)}:` : `l${open.pop()};`,
    )
    .replace(/\b[WVR]\b/g, (word) => {
      if (word === 'R') return `read(${++reads}, x)`;
      return word === 'W' ? `x/*${++writes}*/` : String(writes);
    });
}

/** Each read that ran, with the number that it saw. */
function readsOf(program, coins) {
  const [seen, later, left] = [[], [], [...coins]];
  const coin = () => left.pop() ?? false;
  let calls = 0;
  const given = {
    coin,
    later,
    other: 0,
    read: (read, value) => void seen.push([read, value]),
    call: () => calls++ < 6 && later.at(coin() ? 0 : -1)?.(),
    risk() {
      if (coin()) throw 0;
    },
  };
  try {
    new Function(...Object.keys(given), program)(...Object.values(given));
  } catch (thrown) {
    if (thrown !== 0) throw thrown;
  }
  return seen;
}

test('the write that a read really saw is never left out', () => {
  const coins = fc.array(fc.array(fc.boolean(), { minLength: 24, maxLength: 24 }), {
    minLength: 6,
    maxLength: 6,
  });
  const bodies = fc.noBias(fc.array(statements, { minLength: 2, maxLength: 3 }));
  let checked = 0;
  const property = fc.property(bodies, coins, (parts, tosses) => {
    const text = programOf(`var W = V;\n${parts.join('\n')}\nR;`);
    const names = namesIn(parseTree({ path: 'a.js', text }), 'x');
    for (const [read, value] of tosses.flatMap((toss) => readsOf(text, toss))) {
      // A function's own `var x` has no value until its first write.
      if (value === undefined) continue;
      const use = names.find(({ start }) => text.endsWith(`read(${read}, `, start));
      const listed = assignmentsReaching(bindingOf(use), use);
      if (!listed.some(({ end }) => text.startsWith(`/*${value}*/`, end)))
        throw new Error(`read ${read} saw write ${value}:\n${text}`);
      checked += 1;
    }
  });
  fc.assert(property, runs(1500));
  expect(checked).toBeGreaterThan(10_000);
});

// The read is the `x` after «. Each `x` after ‹ is listed, and no other.
test.each([
  'let x = 1; ‹x = 2; «x; x = 3;',
  'let ‹x; if (a) ‹x = 1; «x;',
  'let ‹x; if (a) x = 1; else «x;',
  'let ‹x; if (a) { x = 1; return; } «x;',
  'let ‹x; while (a) { «x; ‹x = 1; }',
  'let x; while (a) { ‹x = 1; «x; x = 2; }',
  'let ‹x = a; ‹x ??= 1; «x;',
  'let ‹x; function f() { ‹x = 1; } f(); «x;',
  'let x; function f() { ‹x = 1; «x; x = 2; }',
  'let x; async function f() { ‹x = 1; await a; «x; ‹x = 2; }',
  'function f(‹x) { «x; x = 1; }',
  'function ‹x() { «x; ‹x = 1; }',
])('%s', (program) => {
  const tree = parseTree({ path: 'a.js', text: program.replace(/[«‹]/g, '') });
  const marks = [...program.matchAll(/[«‹]/g)].map(({ 0: mark, index }, at) => ({ mark, start: index - at }));
  const startsOf = (wanted) => marks.filter(({ mark }) => mark === wanted).map(({ start }) => start);
  const use = namesIn(tree, 'x').find(({ start }) => start === startsOf('«')[0]);
  expect(assignmentsReaching(bindingOf(use), use).map(({ start }) => start)).toEqual(startsOf('‹'));
});
