// Programs that work, made of every form that reads, writes, calls or takes apart a value, and one fault for each.
import fc from 'fast-check';

/**
 * Gives values that allow anything: each can be read, written, called, constructed and iterated, and yields another.
 * The one exception is the `step`th value that is handed out, which is `planted`. The source of this function also
 * runs in a child process, so it uses nothing from outside.
 */
export function makeWorld({ step, planted } = {}) {
  const KEYS = ['total', 'items', 'find', 'key', '0', '1'];
  const PLANTED = { undefined: undefined, null: null, number: 7, object: {} };
  const world = { steps: 0 };
  world.next = () => (world.steps++ === step ? PLANTED[planted] : world.sound());
  world.sound = () =>
    new Proxy(function () {}, {
      get(_target, key) {
        if (key === Symbol.toPrimitive) return () => 1;
        if (key === Symbol.iterator) return () => [world.next(), world.next()].values();
        return KEYS.includes(key) ? world.next() : undefined;
      },
      set: () => true,
      apply: world.next,
      construct: world.sound,
    });
  return world;
}

/** Each # is an operand, and each @ an operand with a member, which can be written to. */
export const FORMS = {
  read: [
    '@;',
    'use(@, @);',
    'local = @ + @;',
    'use(`${@} and ${@}`);',
    'if (@) use(@);',
    'use(typeof @);',
    'use({ total: @, [@]: 1 });',
    'return @ ? @ : @;',
    'delete @;',
  ],
  write: ['@ = 1;', '@ = @;', '@ = @ = #;', 'local = @ = 1;', 'use(@ = #, @);'],
  'compound write': ['@ += 1;', '@ += @;', '@ -= @ *= 2;', '@ ??= @;', '@ ||= @;', '@ &&= @;', '@ **= #;'],
  update: ['@++;', '--@;', 'use(@++, ++@);', 'local = @-- + @;', '@ = @++;'],
  call: [
    '#();',
    '@(@);',
    '@(#(), @());',
    '@?.(#);',
    '@`text ${@}`;',
    '#(...#);',
    'await @(@);',
    '(0, @)(#);',
    '@()();',
  ],
  destructuring: [
    'const { total } = #;',
    'const { total: first, items } = #, { find } = #;',
    'const { total: { items } } = #;',
    'const { total: { total: { total } }, items: { total: other } } = #;',
    'const { total = @, ...rest } = #;',
    'const { [key]: first } = #;',
    'const {} = #;',
    'const [first, second] = #;',
    'const [{ total }, [second]] = #;',
    'const { items: [first] } = #;',
    '({ total: local } = #);',
    '({ total: @, items: @ } = #);',
    '[@, @] = #;',
    '[@, @] = [@, @];',
    '[local = @, ...@] = #;',
    '(({ total }) => 0)(#);',
    '(function ({ total }, { total: other }) {})(#, #);',
    '(function ({ total: { items } } = basket.total) {})(#);',
    '(([first]) => first)(#);',
  ],
  iteration: [
    'for (const item of #) use(item.total, @);',
    'for (const { total: first } of #) use(first.total);',
    'for (const [first] of #) use(first);',
    'for (@ of #);',
    'for (@ in { key }) use(@);',
    'for ({ total: @ } of #);',
    'for await (const item of #) use(item.total);',
    'use([...#, ...#]);',
    'use(new Set(#));',
    'use(...(function* (list) { yield* list.items; })(#));',
  ],
  new: ['new @;', 'new @(@);', 'new (#)(#);', 'use(new @().total, new @());', 'new @(...#);'],
};

const ROOTS = [
  'order',
  'order',
  'basket',
  'this',
  'load()',
  '(await basket)',
  '(order ?? basket)',
  '(key ? order : basket)',
];
// The same few names recur, so that a message's key alone does not tell which read failed.
const MEMBERS = [
  '.total',
  '.total',
  '.items',
  '[key]',
  '[0]',
  "['total']",
  '[basket.total]',
  '[order[key]]',
  '\n    .total',
  ' /* .total */ .items',
];
const LINKS = [...MEMBERS, '.find()', '.find(order.total)', '?.total', '?.[key]'];

const operand = fc.record({
  root: fc.constantFrom(...ROOTS),
  links: fc.array(fc.constantFrom(...LINKS), { maxLength: 2 }),
  member: fc.constantFrom(...MEMBERS),
});

function statementOf(form, operands) {
  const left = [...operands];
  return form.replace(/(new )?([#@])/g, (_all, keyword = '', hole) => {
    const { root, links, member } = left.pop();
    const chain = root + links.join('');
    if (hole === '#') return keyword + chain;
    // An optional chain cannot be written to, and `new` would take a call's arguments for its own.
    const needsBrackets = chain.includes('?.') || (keyword && chain.includes('('));
    return keyword + (needsBrackets ? `(${chain})` : chain) + member;
  });
}

const HEAD = `'use strict';
const key = 'key', use = () => {};
async function main(order, basket, load) {
  let local;
  `;
const TAIL = `
}
exports.run = (next) => main.call(next(), next(), next(), next());
`;

/** `choice` picks the value or the name that the fault is planted in. */
export function programsOf(form) {
  return fc.record({
    source: fc
      .array(operand, { minLength: 4, maxLength: 4 })
      .map((operands) => HEAD + statementOf(form, operands) + TAIL),
    fault: fc.constantFrom('undefined', 'undefined', 'undefined', 'null', 'number', 'object', 'slip', 'slip'),
    choice: fc.noBias(fc.nat(9999)),
  });
}

/** Swaps the last two letters of one name in the statement. */
export function withSlip(source, choice) {
  const names = [...source.matchAll(/\b(?:order|basket|load|local|key|total|items|find)\b/g)].filter(
    ({ index }) => index >= HEAD.length && index < source.length - TAIL.length,
  );
  if (names.length === 0) return { source };
  const { 0: name, index } = names[choice % names.length];
  const slip = name.slice(0, -2) + name.at(-1) + name.at(-2);
  return {
    source: source.slice(0, index) + slip + source.slice(index + name.length),
    slip: { name, start: index, end: index + name.length },
  };
}
