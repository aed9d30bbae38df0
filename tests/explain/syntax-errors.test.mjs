import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { afterFixes, awkward, checkFixes } from '../support/fixes.mjs';
import { folderWith, node } from '../support/processes.mjs';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;

/** `«wrong|right»` marks what the fix changes. A program with no mark must get no fix. */
function row([source, hint]) {
  const side = (group) => source.replace(/«([^|]*)\|([^»]*)»/g, group);
  return [side('$1'), source.includes('«') ? side('$2') : undefined, hint];
}

const CAUSES = {
  brackets: [
    [
      'function a(x) {\n  if (x) {\n    x++;«|\n  }»\n  return x;\n}\n',
      'the "{" on line 2 is never closed. Add "}" after line 3.',
    ],
    [
      'function a() {\n  return 1; // one«|\n}»\n\nfunction b() {}\n',
      'the "{" on line 1 is never closed. Add "}" after line 2.',
    ],
    [
      'class A {\n  a() {\n    this.b();«|\n  }»\n\n  b() {}\n}\n',
      'the "{" on line 2 is never closed. Add "}" after line 3.',
    ],
    [
      'function a(x) {\n  if (x &&\n      x.y) {\n    x++;\n  }«|\n}»\na();\n',
      'the "{" on line 1 is never closed. Add "}" after line 5.',
    ],
    [
      '[1].map((n) => {\n  n++;\n}«|)»\n\nMath.abs(1);\n',
      'the "(" on line 1 is never closed. Add ")" on line 3.',
    ],
    ['[1].map((n) => {\n  n++;\n}«|)»;\n', 'the "(" on line 1 is never closed. Add ")" on line 3.'],
    ['[1].map((n) => {\n  n++;\n«|}»);\n', 'the "{" on line 1 is never closed. Add "}" on line 3.'],
    [
      '[1].map((n) => {\n  n++;«|\n})»\n\nMath.abs(1);\n',
      'the "{" on line 1 is never closed. Add "})" after line 2.',
    ],
    [
      'const a = [\n  1,\n  2,«|\n]»\nconst b = 1;\n',
      'the "[" on line 1 is never closed. Add "]" after line 3.',
    ],
    ['String(isNaN(1);\n', 'a ")" is missing on line 1.'],
    ['String("a"«|)»;\n', 'a ")" is missing on line 1.'],
    ['const a = (1 + 2 * 3;\n', 'a ")" is missing on line 1.'],
    ['String(setTimeout(() => {\n  isNaN(1);\n}, 1);\n', 'a ")" is missing on or after line 1.'],
    ['StringisNaN(1));\n', 'the ")" on line 1 was never opened.'],
    ['if (isNaN(1)«|)» {\n  Math.abs(1);\n}\n', 'a ")" is missing on line 1.'],
    ['Math.max(Math.abs(1, 2);\n', 'a ")" is missing on line 1.'],
    ['const a = [1, 2«)|]»;\n', 'the "[" on line 1 is closed by ")". The two must match.'],
    ['function a() {\n  a();\n  «}|»\n  a();\n}\n', 'the "}" on line 3 is one too many. Remove it.'],
    ['[1].map((n) => {\n  n++;\n});\n«});|»\n', 'the "});" on line 4 is one too many. Remove it.'],
    ['Math.abs(1));\n', 'the ")" on line 1 was never opened.'],
    ['const a = 1 + 2) * 3;\n', 'the ")" on line 1 was never opened.'],
    [
      'function a(x) {\n  if (x)«| {»\n    a();\n    a();\n  }\n}\n',
      'the "}" on line 5 was never opened. Add "{" at the end of line 2.',
    ],
    ['function a(x) {\nif (x) {\nx++;\nreturn x;\n}\n', 'a "}" is missing somewhere after line 1.'],
    ['function a(x) {\n  if (x) {\n    a();\n  }«}|»\n}\n', 'the "}" on line 4 is one too many. Remove it.'],
    ['try {\n  isNaN(1);\n«|}» catch {}\n', 'add "}" before the "catch" on line 3.'],
    ['const a = {};\na[b = 1;\n', 'a "]" is missing on line 2.'],
    ['const a = String(1,\n  b = 2;\n', ''],
    ['if (isNaN(1)) {\n\tisNaN(2);\n«|}» else {\n\tisNaN(3);\n}\n', 'add "}" before the "else" on line 3.'],
  ],
  keywords: [
    ['function a(x) {\n  «retrun|return» x;\n}\n', 'Did you mean "return"?'],
    ['«fucntion|function» a() {}\n', 'Did you mean "function"?'],
    ['const a = «funtion|function» (b) {};\n', 'Did you mean "function"?'],
    ['«cosnt|const» a = 1;\n', 'Did you mean "const"?'],
    ['if (1) {\n} «elif|else if» (2) {\n}\n', 'Did you mean "else if"?'],
    ['const now = 1;\nString(now Date);\n', 'a comma or an operator is missing on line 2.'],
    ['banana split;\n', ''],
  ],
  async: [
    ['«|async »function load() {\n  await Promise.resolve();\n}\n', 'add "async" to load() on line 1.'],
    [
      'class A {\n  static «|async »load() {\n    String(await A);\n  }\n}\n',
      'add "async" to load() on line 2.',
    ],
    ['«|async »function all(a) {\n  for await (const b of a);\n}\n', 'add "async" to all() on line 1.'],
    [
      'async function a(b) {\n  return «|await Promise.all(»b.map(«|async »(c) => {\n    return await c;\n  })«|)»;\n}\n',
      'make the callback on line 2 async, and wait for its results with await Promise.all(...) around the map().',
    ],
    [
      'async function a(b) {\n  b.forEach((c) => {\n    await c;\n  });\n}\n',
      'forEach() does not wait for an async callback. Use a for...of loop on line 2, in an async function.',
    ],
    [
      'class A {\n  get a() {\n    return await A;\n  }\n}\n',
      'a getter cannot be async. Make it an async method.',
    ],
  ],
  separators: [
    ['const a = {\n  b: 1«|,»\n  c: 2,\n};\n', 'a comma is missing on line 2.'],
    ['const a = { b: 1«|,» c: 2 };\n', 'a comma is missing on line 1.'],
    ["const a = [\n  'b'«|,»\n  'c',\n];\n", 'a comma is missing on line 2.'],
    ["String('Hello ' name);\n", 'a comma or an operator is missing on line 1.'],
    ['const a = {\n  b: 1«;|,»\n  c: 2,\n};\n', 'the properties of an object are separated by commas.'],
    ['const a = { b« =|:» 1 };\n', 'in an object, write ":" between a key and its value.'],
    ['const a = { b: 1,«,|» c: 2 };\n', 'remove the second comma on line 1.'],
  ],
  quotes: [
    ["const a = 'Hello  + name;\n", "the string on line 1 lacks its closing '."],
    ["String('hello«|'»);\n", "the string on line 1 lacks its closing '."],
    ["const a = 'hello«\"|'»;\n", "the string on line 1 lacks its closing '."],
    [
      "String('it«|\\»'s late');\n",
      "the apostrophe ends the string. Write it as \\', or put the string in double quotes.",
    ],
    ["const a = «'|`»one\n  two«'|`»;\n", 'a string in quotes cannot span lines. Put it in backticks.'],
    ['const a = `one ${1}«|`»;\nconst b = 2;\n', 'the template on line 1 lacks its closing backtick.'],
    ['const a = `one«|`»;\nconst b = `two`;\n', 'the template on line 1 lacks its closing backtick.'],
    ['const a = 1;\n/* note\nconst b = 2;\n', 'the comment that starts on line 2 is never closed with "*/".'],
  ],
  'pasted text': [
    ['const a = «“|"»b«”|"»;\n', 'replace the curly quotes with straight ones: ".'],
    ['const a = 2 «–|-» 1;\n', '– only looks like "-". Type it again.'],
    ['\nconst a«\u200b|» = 1;\n', 'line 2 has an invisible character, U+200B, at column 8. Delete it.'],
    [
      '\n<<<<<<< HEAD\nlet a = 1;\n=======\nlet a = 2;\n>>>>>>> main\n',
      'lines 2 to 6 are an unresolved merge conflict. Keep the version that you want, and remove the three marker lines.',
    ],
  ],
  'other mistakes': [
    [
      'const a = <b>c</b>;\n',
      'this is JSX, which Node does not run. Name the file .jsx and run it with tsx, or compile it first.',
    ],
    [
      'function a(b: string) {}\n',
      'this is TypeScript in a JavaScript file. Remove the types, or name the file .cts and run it as TypeScript.',
    ],
    [
      'const a: number = 1;\n',
      'this is TypeScript in a JavaScript file. Remove the types, or name the file .cts and run it as TypeScript.',
    ],
    ['function a()\nconst b = 1;\n', ''],
    [
      'function f(a) {}\nconst a = 1;\nconst a = 2;\n',
      'line 2 declares a in the same scope. Rename or remove one of the two.',
    ],
    [
      'let a = 1;\nlet a = 2;\n',
      'line 1 declares a in the same scope. Rename one, or drop this "let" to assign to it.',
    ],
    ["const text = 'c++';\nnew RegExp(text);\n", expect.stringMatching(/^the pattern is built from text\./)],
    ["new RegExp('c++');\n", ''],
    ["throw new SyntaxError('Unexpected end of input');\n", ''],
  ],
};

test.each(Object.entries(CAUSES))('names the cause: %s', (_, rows) => checkFixes(rows.map(row)));

test('fixes a file with a BOM, CRLF and wide characters', () => {
  const fixable = Object.values(CAUSES)
    .flat()
    .map(row)
    .filter(([, fixed]) => fixed);
  return checkFixes(fixable.map(([source, fixed]) => [awkward(source), awkward(fixed)]));
});

async function reportOf(files, ...flags) {
  const cwd = folderWith(files);
  const { stderr } = await node(['-r', 'styled-error/start', ...flags, Object.keys(files)[0]], { cwd });
  // The frames of Node and esbuild differ between their versions.
  return stderr.replace(/^.*(?:frames? in |esbuild|Node\.js v).*\n/gm, '').trimEnd();
}

test('draws the imported module that ends too soon', async () => {
  const files = {
    'main.mjs': "import './a.mjs';\n",
    'a.mjs': 'export function a(b) {\n  if (b) {\n    return 1;\n}\n',
  };
  expect(await reportOf(files)).toMatchInlineSnapshot(`
    "  SyntaxError: Unexpected end of input

      - a.mjs:4  a.mjs:4
          2 │   if (b) {
            │          ^ never closed
          3 │     return 1;
            │             - expected "}" after this
        > 4 │ }

      Hint: the "{" on line 2 is never closed. Add "}" after line 3."
  `);
});

test('draws the file that tsx refused, with or without a cause', async () => {
  const reports = ["const é: object = { a: 'é' b: 2 };\n", "const é = 'é' + * 2;\n"].map((source) =>
    reportOf({ 'main.ts': source }, '--import', TSX),
  );
  expect((await Promise.all(reports)).join('\n')).toMatchInlineSnapshot(`
    "  TransformError: Expected "}" but found "b"

        main.ts:1:26
        > 1 │ const é: object = { a: 'é' b: 2 };
            │                          ^ expected "," after this


      Hint: a comma is missing on line 1.
      TransformError: Unexpected "*"

        main.ts:1:17
        > 1 │ const é = 'é' + * 2;
            │                 ^"
  `);
});

const stripsTypes = (await node(['-p', 'process.features.typescript'])).stdout.trim() === 'strip';

test.runIf(stripsTypes)("quotes an enum once in Node's TypeScript, and makes it an object", async () => {
  const source = "enum Role {\n  Admin = 'admin',\n}\nconst role: Role = Role.Admin;\n";
  const report = await reportOf({ 'main.ts': source });
  expect(report.match(/Admin = 'admin'/g)).toHaveLength(1);
  const [strings, numbers] = await afterFixes([source, 'enum Level {\n  Low,\n}\n'], 'ts');
  expect(strings.hints).toMatch(/^Node only strips types\. Replace the enum /);
  expect(strings.fixed).toBe(
    "const Role = {\n  Admin: 'admin',\n} as const;\ntype Role = (typeof Role)[keyof typeof Role];\nconst role: Role = Role.Admin;\n",
  );
  expect(strings.failure).toBeUndefined();
  expect(numbers.fixed).toBeUndefined();
});
