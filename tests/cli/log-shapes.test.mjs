import { inspect } from 'node:util';
import pino from 'pino';
import { describe, expect, test } from 'vitest';
import { LineSplitter } from '../../src/cli/log/lines.ts';
import { StackFinder } from '../../src/cli/log/stack-finder.ts';
import { UnreadFrames } from '../../src/cli/log/unread-frames.ts';
import { withOptions } from '../../src/settings/options.ts';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { errorWith, styled } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const settingsWith = (options) =>
  withOptions(defaultSettings(), { theme: 'compact', colors: false, width: 0, ...options }, 'test');
const filter = async (log, options) => String(await filteredBytes([log], settingsWith(options)));

function read(log) {
  const unread = new UnreadFrames();
  const finder = new StackFinder(settingsWith().secrets, unread);
  const splitter = new LineSplitter(finder);
  splitter.write(Buffer.from(log));
  splitter.end();
  finder.flush();
  return { errors: finder.take().flatMap((piece) => piece.errors ?? []), unread: unread.count };
}
const outline = ({ stack, code, cause, errors }) => ({
  stack,
  code,
  cause: cause && outline(cause),
  errors: errors?.map(outline),
});
const outlines = (log) => read(log).errors.map(outline);
const eachLine = (log, change) => log.replace(/.+/g, change);

const ERRORS = [
  `Error: no user
    at load (/app/a.js:5:23) {
  code: 'E_USER',
  [cause]: AggregateError: no row
      at row (/app/db.js:1:1) {
    [errors]: [
      Error: refused, twice
          at dial (/app/net.js:2:2)
    ]
  }
}`,
  'TypeError: boom\n    at JSON.parse (<anonymous>)\n    at greet (/app/b.js:2:23)',
  "[Error: ENOENT: no such file] {\n  errno: -2,\n  code: 'ENOENT'\n}",
];
const CLEAN = `up\n${ERRORS.join('\ndone\n')}\n`;

describe.each(
  Object.entries({
    'a prefix with no space after it': eachLine(CLEAN, 'fra [info]$&'),
    'a time with no space after it': eachLine(CLEAN, '2026-01-02T03:04:05Z$&'),
    'a CSV export': eachLine(CLEAN, (line) => `1767323045000,${line.includes(',') ? `"${line}"` : line}`),
    'no indentation': eachLine(CLEAN, (line) => line.trim()),
    'a prefix and no indentation': eachLine(CLEAN, (line) => `app[web.1]: ${line.trim()}`),
    'neither a space nor indentation': eachLine(CLEAN, (line) => `web|${line.trim()}`),
    'no-break spaces': CLEAN.replaceAll('  ', '\xa0 '),
    "a chat's fences": ERRORS.map((error) => `\`\`\`${error}\`\`\`\n`).join(''),
    "PowerShell's notice": CLEAN.replace(
      'Error: no user\n',
      'node : $&At line:1 char:1\n+ node a.js\n+ ~~~~~~~~~\n    + CategoryInfo : NotSpecified: (Error: no user:String) [], RemoteException\n    + FullyQualifiedErrorId : NativeCommandError\n \n',
    ),
  }),
)('a log with %s', (_, log) => {
  test.each([
    ['as it is', log],
    ['with a BOM and CRLF', `\ufeff${log.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${log}`, 'utf16le')],
  ])('has the errors of the clean one, %s', (_, saved) => {
    expect(outlines(saved)).toHaveLength(3);
    expect(outlines(saved)).toEqual(outlines(CLEAN));
    expect(read(saved).unread).toBe(0);
  });
});

describe('a frame never goes under another error', () => {
  test('where one prefix starts with the other', () => {
    const log = 'webError: a\nweb-2Error: b\nweb    at a (/a.js:1:1)\nweb-2    at b (/b.js:1:1)\n';
    expect(outlines(log).map(({ stack }) => stack)).toEqual([
      'Error: a\n    at a (/a.js:1:1)',
      'Error: b\n    at b (/b.js:1:1)',
    ]);
  });

  test('where stripped fields are cut short', () => {
    const log = "Error: a\nat a (/a.js:1:1) {\ncode: 'A',\nError: b\nat b (/b.js:1:1)\n";
    expect(read(log)).toMatchObject({ errors: [{ stack: 'Error: b\n    at b (/b.js:1:1)' }], unread: 1 });
  });

  test('where words end like a frame', async () => {
    const log = 'app: Error: a\napp: retried at /a.js:1:1\n';
    expect(await filter(log)).toBe(log);
  });
});

test('a class whose name starts with an acronym is an error', () => {
  const stack = 'JWTClaimValidationFailed: wrong issuer\n    at verify (/app/a.js:1:1)';
  expect(outlines(`Error: earlier\n${stack}\n`)).toEqual([{ stack }]);
});

describe("pino's record", () => {
  test.each(['TypeError: boom', ''])('with the stack %j is an error', async (stack) => {
    let log = '';
    const logger = pino({ base: null, timestamp: false }, { write: (line) => (log += line) });
    logger.error(Object.assign(new TypeError('boom'), { stack }));
    expect(await filter(log)).toBe('{"level":50,"msg":"boom"}\nTypeError: boom\n');
  });

  test('of something else with those keys is none', () => {
    expect(read('{"job":{"type":"Deploy","message":"ok","stack":"prod"}}\n').errors).toEqual([]);
  });
});

describe('our own output', () => {
  const first = errorWith('no user', ['load (/app/a.js:5:23)']);
  Object.defineProperty(first, 'cause', { value: errorWith('no row', ['row (/app/db.js:1:1)']) });
  const second = errorWith('boom', ['greet (/app/b.js:2:3)']);
  const expected = outlines(`${inspect(first)}\n${inspect(second)}\n`);

  describe.each(['default', 'compact', 'boxed', 'classic', 'plain', 'verbose'])(
    'in the theme %s',
    (theme) => {
      test.each([
        [false, ''],
        [true, ''],
        [true, 'api-1  | '],
      ])('with colours %s and the prefix %j is read, and left as it is', async (colors, prefix) => {
        const drawn = [first, second].map((error) => styled({ theme, colors, width: 80 }).render(error));
        const log = `${`up\n${drawn.join('\n')}\ndone`.replace(/^/gm, prefix)}\n`;
        expect(outlines(log)).toEqual(expected);
        expect(read(log).unread).toBe(0);
        expect(await filter(log)).toBe(log);
      });
    },
  );

  test('as JSON is read, and left as it is', async () => {
    const log = [first, second].map((error) => `${JSON.stringify(styled().parse(error))}\n`).join('');
    expect(outlines(log)).toEqual(expected);
    expect(await filter(log)).toBe(log);
  });

  test('is not any list under an error', () => {
    expect(read('Error: slow\n  - 6 frames in 3 seconds\n  - a.js:1 is unused\n').errors).toEqual([]);
  });
});

describe('source that the log quotes', () => {
  const cwd = folderWith({ 'a.js': 'const e = new Error("no");\nthrow e;\n' });
  const options = { theme: 'default', cwd };

  test('for a rethrow leaves the excerpt to the place that made the error', async () => {
    const log = `${cwd}/a.js:2\nthrow e;\n^\n\nError: no\n    at make (${cwd}/a.js:1:11)\n`;
    expect(await filter(log, options)).toMatchInlineSnapshot(`
      "  Error: no

        - a.js:1 make  a.js:1:11
          > 1 │ const e = new Error("no");
              │           ^^^^^^^^^^^^^^^
            2 │ throw e;
        - a.js:2 (thrown here)  a.js:2:1
      "
    `);
  });

  test('as Jest does is not repeated', async () => {
    const log = `Error: no\n\n> 1 | const e = new Error("no");\n    |           ^\n\n    at make (${cwd}/a.js:1:11)\n`;
    expect(await filter(log, options)).toMatchInlineSnapshot(`
      "  Error: no

        > 1 | const e = new Error("no");
            |           ^

        - a.js:1 make  a.js:1:11
      "
    `);
  });
});
