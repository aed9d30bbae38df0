// One slip or one bad value is planted in a working program, which then really fails. A label is judged by running the
// program again with a probe around what it marks: the probe must see what the label says, and mending that value
// must take the failure away. TypeScript's parser finds the marked node, so the judge shares no code with the marks.
import fc from 'fast-check';
import { compileFunction } from 'node:vm';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { runs } from '../support/package.mjs';
import { FORMS, makeWorld, programsOf, withSlip } from '../support/planted-programs.mjs';
import { folderWith, node } from '../support/processes.mjs';

const RUNNER = `
  const errors = new (require('styled-error'))();
  const makeWorld = ${makeWorld};
  (async () => {
    const all = [];
    for (const [index, plant] of require('./plants.json').entries()) {
      const thrown = await require('./' + index + '.js').run(makeWorld(plant).next).then(() => undefined, (error) => error);
      const { message, details } = errors.parse(thrown);
      all.push({ message, labels: details?.snippets?.[0].labels ?? [], hints: details?.hints ?? [] });
    }
    console.log(JSON.stringify(all));
  })();`;

const isNotIterable = (value) => value?.[Symbol.iterator] === undefined;
const CLAIMS = [
  [/^is (?:given )?undefined$/, (value) => value === undefined],
  [/^is (?:given )?null$/, (value) => value === null],
  [/^is not a (?:function|constructor)$/, (value) => typeof value !== 'function'],
  [
    /^(?:is not|is not a function, or does not return an|does not return an) (?:async )?iterable$/,
    isNotIterable,
  ],
];

/** Gives the failure with its place, or undefined where the program works. */
async function failureOf(source, world, probe) {
  const exports = {};
  compileFunction(source, ['exports', 'probe'], { filename: 'planted' })(exports, probe);
  return exports.run(world.next).then(
    () => undefined,
    ({ message, stack }) => `${message} at ${/planted:\d+:\d+/.exec(stack)}`,
  );
}

async function planted({ source, fault, choice }) {
  const world = makeWorld();
  expect(await failureOf(source, world), source).toBeUndefined();
  if (fault === 'slip') return { ...withSlip(source, choice), plant: {} };
  return { source, plant: { step: choice % world.steps, planted: fault } };
}

/** The innermost node with a label's range. */
function nodeOf(source, { start, end }) {
  const find = (at) =>
    ts.forEachChild(at, find) ?? (at.getStart() === start && at.end === end ? at : undefined);
  return ts.forEachChild(ts.createSourceFile('a.js', source, ts.ScriptTarget.Latest, true), find);
}

const isKey = (at) => at === (ts.isPropertyAssignment(at.parent) ? at.parent.name : at.parent.propertyName);
const isPattern = (at) =>
  /^(?:Object|Array)(?:BindingPattern|LiteralExpression)$/.test(ts.SyntaxKind[at.kind]);

/** The program with a probe on the value that a node stands for. A pattern gives way to a name, so that it has one. */
function withProbe(source, marked) {
  const replaced = (at, text) => source.slice(0, at.getStart()) + text + source.slice(at.end);
  const { parent } = marked;
  const name = ts.isBindingElement(parent) || !ts.isExpression(marked) ? 'seen' : 'local';
  // { total: { items } } becomes { total: seen, [(probe(seen), 'none')]: unused }
  if (isKey(marked)) {
    const unused = name === 'seen' ? 'unused' : name;
    return replaced(parent, `${marked.getText()}: ${name}, [(probe(${name}), 'none')]: ${unused}`);
  }
  // The brackets keep `new probe(a)()` from constructing the probe.
  if (!isPattern(marked))
    return ts.isExpression(marked) ? replaced(marked, `(probe(${marked.getText()}))`) : undefined;
  // ({ total }, { items }) becomes (seen, other1, unused = probe(seen)).
  if (ts.isParameter(parent)) {
    const { parameters } = parent.parent;
    const names = parameters.map(
      (one, index) => (one === parent ? name : `other${index}`) + source.slice(one.name.end, one.end),
    );
    return `${source.slice(0, parameters.pos)}${names}, unused = probe(seen)${source.slice(parameters.end)}`;
  }
  // Any other name is probed in the body of its function or loop, or else after its statement.
  const owner = ts.findAncestor(
    marked,
    (at) => ts.isFunctionLike(at) || ts.isForOfStatement(at) || ts.isBlock(at.parent),
  );
  const body = owner.body ?? owner.statement;
  const [start, end] = body ? [body.getStart(), body.end] : [owner.end, owner.end];
  const between = source.slice(marked.end, start);
  return `${source.slice(0, marked.getStart())}${name}${between}{ probe(${name}); }${source.slice(end)}`;
}

/** Says what is wrong with a label, or nothing. */
async function faultOf(label, { source, plant, slip }) {
  if (label.text === 'is not defined')
    return label.start === slip?.start && label.end === slip.end ? undefined : 'is not on the slip';
  const [, holds] = CLAIMS.find(([text]) => text.test(label.text)) ?? [];
  if (!holds) return 'says what this test cannot judge';
  const marked = nodeOf(source, label);
  const probed = marked && withProbe(source, marked);
  if (!probed) return 'marks no value';

  const seen = [];
  const failure = await failureOf(probed, makeWorld(plant), (value) => (seen.push(value), value));
  if (isPattern(marked) || isKey(marked)) return seen.some(holds) ? undefined : 'is false';
  // V8 has one message for a call that cannot be made and for one whose result cannot be iterated.
  if (seen.length === 0 && label.text.includes('return'))
    return faultOf(
      { start: label.start, end: marked.expression.end, text: 'is not a function' },
      { source, plant },
    );
  if (seen.length === 0) return 'marks what never ran';
  if (!holds(seen.at(-1))) return 'is false';
  const world = makeWorld(plant);
  const mended = await failureOf(probed, world, (value) => (holds(value) ? world.sound() : value));
  return mended === failure ? 'is true, but is not why the program failed' : undefined;
}

test.concurrent.each(Object.entries(FORMS))('each label on a failed %s is true', async (kind, forms) => {
  const { seed, numRuns } = runs(Math.ceil(150 / forms.length));
  const failing = [];
  for (const [index, form] of forms.entries()) {
    for (const sample of fc.sample(programsOf(form), { seed: seed * 100 + index, numRuns })) {
      const program = await planted(sample);
      // Some faults do no harm, such as an undefined that is only passed on.
      if (await failureOf(program.source, makeWorld(program.plant))) failing.push(program);
    }
  }
  const cwd = folderWith({
    ...Object.fromEntries(failing.map(({ source }, index) => [`${index}.js`, source])),
    'plants.json': JSON.stringify(failing.map(({ plant }) => plant)),
    'runner.js': RUNNER,
  });
  const { stdout, stderr } = await node(['runner.js'], { cwd });
  expect(stderr).toBe('');

  const wrong = [];
  const silent = [];
  for (const [index, { message, labels, hints }] of JSON.parse(stdout).entries()) {
    const program = failing[index];
    const { source, slip } = program;
    const shown = (text) => `${/let local;\s+([^]*)\n}\n/.exec(text)[1].replace(/\n +/g, '⏎')} (${message})`;
    if (labels.length === 0) silent.push(shown(source));
    for (const label of labels) {
      const { start, end, text } = label;
      const fault = await faultOf(label, program);
      if (fault)
        wrong.push(
          `"${text}" ${fault}: ${shown(`${source.slice(0, start)}«${source.slice(start, end)}»${source.slice(end)}`)}`,
        );
    }
    for (const hint of hints) {
      const meant = /did you mean "(.*)"/i.exec(hint)?.[1];
      if (meant !== undefined && meant !== slip?.name) wrong.push(`${hint}: ${shown(source)}`);
    }
  }
  if (process.env.PRINT_RATES)
    console.log(
      `${kind}: ${failing.length} failed, ${wrong.length} wrong, ${silent.length} silent`,
      silent.slice(0, 12),
    );
  expect(wrong).toEqual([]);
  // Silence is allowed, but a test of labels needs labels.
  expect(failing.length).toBeGreaterThan(50);
  expect(silent.length / failing.length).toBeLessThan(0.5);
});
