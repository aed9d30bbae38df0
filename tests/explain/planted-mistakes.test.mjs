// Right or silent: plants mistakes in working files, runs them, and compares our labels and hints with what was planted.
// PRINT_RATES=1 prints the rates, and PRINT_RATES=misses each miss too.
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { applyFix } from '../support/fixes.mjs';
import { ROOT, runs } from '../support/package.mjs';
import { instrumented, MISTAKES, parsed, planted, sitesOf } from '../support/planting.mjs';
import { folderWith, node } from '../support/processes.mjs';

/** Files of the dev dependencies, and code that puts each one's exports, `it`, to work. */
const SUBJECTS = {
  'ajv/lib/core.ts': `const ajv = new it.default({ meta: false }); ajv.addKeyword({ keyword: 'even', type: 'number' }).addFormat('a', /a/); ajv.validate({}, 1); ajv.addSchema({}, 'k').getSchema('k'); ajv.removeKeyword('even'); ajv.errorsText([{}])`,
  'ajv/lib/compile/codegen/index.ts': `const gen = new it.CodeGen(new it.ValueScope({ scope: {} })); const a = gen.let('a', 1); gen.if(a, () => gen.assign(a, 2), () => gen.forRange('i', 0, 3, (i) => gen.add(a, i))); gen.object([a, 1]); gen.return(a); gen.optimize(2); gen.toString()`,
  'express/lib/application.js': `const app = Object.assign(Object.create(require('events').prototype), it, { request: {}, response: {} }); app.init(); app.use('/a', () => {}); app.get('/b', () => {}); app.enable('x'); app.engine('t', () => {}); app.param(['id'], () => {})`,
  'graphql/language/lexer.js': `const lexer = new it.Lexer({ body: '# c\\n{ a(b: -1.5e3, c: "x\\\\n\\\\u0041", d: """ y\\n z""") ...F }' }); while (lexer.advance().kind !== '<EOF>');`,
  'joi/lib/compile.js': `const Joi = require('joi'); it.compile(Joi, { a: /x/, b: [1, 'c'], d: new Date(0) }); it.when(Joi.any(), 'a', { is: 1, then: 2 }); it.when(Joi.any(), 'a', { switch: [{ is: 1, then: 2 }] })`,
  'joi/lib/manifest.js': `const Joi = require('joi'); it.build(Joi, it.describe(Joi.object({ a: Joi.string().min(1).allow('x').note('n'), b: Joi.array().items(1).default([]) }).and('a', 'b')))`,
  'joi/lib/values.js': `const values = new it([1, 'a', {}]); values.get('A', null, null, true); values.get({}); it.merge(values.clone(), new it([2]), new it([1])).values({ display: true }); values.concat(values).describe()`,
  'jsonwebtoken/sign.js': `it({ a: 1 }, 'not a real key', { expiresIn: '1h', notBefore: 1, audience: 'b' })`,
  'koa/lib/application.js': `const app = new it({ proxy: true }); app.use(() => {}).callback(); app.toJSON(); app.createContext({ url: '/' }, {})`,
  'pino-pretty/lib/pretty.js': `const context = require('pino-pretty/lib/utils/parse-factory-options')({ customPrettifiers: {}, errorLikeObjectKeys: ['err'], errorProps: '', messageKey: 'msg', levelKey: 'level', timestampKey: 'time', minimumLevel: 'info' }); it.call({ ...context, context }, '{"level":30,"time":1,"msg":"a","b":{"c":1}}')`,
};

const COMPILERS = {
  none: (text) => text,
  esbuild: (text, name) =>
    transformSync(text, { sourcefile: name, loader: name.slice(-2), format: 'cjs', sourcemap: 'inline' })
      .code,
  tsc: (text, fileName) =>
    ts.transpileModule(text, {
      fileName,
      compilerOptions: { target: 'es2022', module: 'commonjs', inlineSourceMap: true },
    }).outputText,
};

/** Runs each script with the `require` of the file that it was made from. */
const RUNNER = `
  const { readFileSync } = require('node:fs');
  const vm = require('node:vm');
  const errors = new (require('styled-error'))();
  const results = JSON.parse(readFileSync('jobs.json', 'utf8')).map(({ script, home, work }) => {
    const [module, load, reached] = [{ exports: {} }, require('node:module').createRequire(home), new Set()];
    try {
      const names = ['module', 'exports', 'require', 'reached'];
      vm.compileFunction(readFileSync(script, 'utf8'), names, { filename: script })(module, module.exports, load, (at) => reached.add(at));
      new Function('it', 'require', work)(module.exports, load);
      return { reached: [...reached] };
    } catch (error) {
      const { message, details, trace } = errors.parse(error);
      return { message, details, top: trace[0] };
    }
  });
  console.log(JSON.stringify(results));`;

async function runAll(jobs) {
  const cwd = folderWith({ 'run.cjs': RUNNER });
  const listed = jobs.map(({ subject, text, compiler }, at) => {
    // Each job is a project of its own, since an error searches the other files of its project.
    const folder = join(cwd, String(at));
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    const name = basename(subject);
    const script = join(folder, compiler === 'none' ? name : `${name}.out.js`);
    writeFileSync(join(folder, name), text);
    writeFileSync(script, COMPILERS[compiler](text, name));
    return {
      script,
      home: join(ROOT, 'node_modules', subject.replace('ajv/lib', 'ajv/dist')),
      work: SUBJECTS[subject],
    };
  });
  writeFileSync(join(cwd, 'jobs.json'), JSON.stringify(listed));
  const { stdout, stderr } = await node(['run.cjs'], { cwd });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

async function allSites() {
  const subjects = Object.keys(SUBJECTS);
  const files = subjects.map((subject) =>
    parsed(subject, readFileSync(join(ROOT, 'node_modules', subject), 'utf8')),
  );
  const results = await runAll(
    files.map((file, at) => ({ subject: subjects[at], text: instrumented(file), compiler: 'esbuild' })),
  );
  expect(results.map(({ message }) => message)).toEqual(subjects.map(() => undefined));
  const sites = files.map((file, at) => sitesOf(file, new Set(results[at].reached)));
  return (kind) => sites.flatMap((byKind) => byKind[kind]);
}

/** A misspelt name comes thrice as often as the others, for the sake of its own rate. No site is drawn twice. */
function drawJobs(sitesFor) {
  const { seed, numRuns } = runs(24);
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: numRuns * 60 });
  const random = (below) => numbers.pop() % below;
  return Object.keys(MISTAKES).flatMap((kind) => {
    const sites = sitesFor(kind);
    return Array.from({ length: Math.min(sites.length, numRuns * (kind === 'name' ? 3 : 1)) }, () => {
      const [site] = sites.splice(random(sites.length), 1);
      const subject = site.getSourceFile().fileName;
      const compilers = subject.endsWith('.ts')
        ? ['esbuild', 'esbuild', 'tsc']
        : ['none', 'none', 'none', 'none', 'esbuild', 'tsc'];
      return { kind, subject, compiler: compilers[random(compilers.length)], ...planted(kind, site, random) };
    });
  });
}

test('planted mistakes are marked, hardly ever wrongly, and misspelt names are found', async () => {
  // A slip can make a keyword, which is a mistake of another kind.
  const jobs = drawJobs(await allSites()).filter(
    ({ kind, subject, text, ranges }) =>
      kind !== 'name' ||
      ts.isIdentifier(parsed(subject, `(${text.slice(...ranges[0])})`).statements[0].expression.expression),
  );
  const results = await runAll(jobs);
  const total = { failed: 0, marked: 0, wrong: 0, slips: 0, found: 0, misled: 0, restored: 0 };
  const rates = { total };
  const misses = [];
  for (const [at, { kind, compiler, text, ranges, message, meant, callEnd }] of jobs.entries()) {
    const result = results[at];
    // The mistake may lie in a branch that is not taken, or be caught.
    if (!new RegExp(message).test(result.message ?? '')) continue;
    // V8 does not say whether the callee or its result is at fault, so the whole call is to be marked.
    if (kind === 'call' && result.message.includes('or its return value')) ranges[0][1] = callEnd;
    const labels = result.details?.snippets?.[0]?.labels.map(({ start, end }) => [start, end]);
    const offered = result.details?.hints?.join().match(/Did you mean "(.+?)"\?/)?.[1];
    const marked = String(labels) === String(ranges);
    const [fix] = result.details?.fixes ?? [];
    if (meant && fix) applyFix(fix);
    const original = text.slice(0, ranges[0][0]) + meant + text.slice(ranges[0][1]);
    const counts = {
      failed: true,
      marked,
      wrong: labels && !marked,
      slips: meant,
      found: meant && offered === meant,
      misled: meant && offered && offered !== meant,
      restored: meant && fix && readFileSync(fix.edits[0].path, 'utf8') === original,
    };
    for (const row of [total, (rates[kind] ??= {}), (rates[`compiler: ${compiler}`] ??= {})])
      for (const [name, counted] of Object.entries(counts)) row[name] = (row[name] ?? 0) + (counted ? 1 : 0);
    if (!marked || (meant && offered !== meant))
      misses.push(
        JSON.stringify({
          compiler,
          message: result.message,
          line: text.split('\n')[result.top?.line - 1]?.slice(0, 200),
          col: result.top?.col,
          marked: labels?.map((range) => text.slice(...range)),
          meant,
          offered,
        }),
      );
  }
  if (process.env.PRINT_RATES) console.table(rates);
  if (process.env.PRINT_RATES === 'misses') console.log(misses.join('\n'));
  expect(total.failed).toBeGreaterThan(jobs.length / 2);
  expect(total.marked / total.failed, misses.join('\n')).toBeGreaterThanOrEqual(0.9);
  expect(total.wrong / total.failed, misses.join('\n')).toBeLessThan(0.01);
  expect(total.restored, 'a suggested name has a fix that restores the file').toBe(total.found);
  expect(total.found / total.slips, misses.join('\n')).toBeGreaterThanOrEqual(0.9);
});
