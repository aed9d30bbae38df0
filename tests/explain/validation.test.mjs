// Errors of the real validators: one line a problem.
import { Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { withOptions } from '../../src/settings/options.ts';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { errorWith, require, styled } from '../support/package.mjs';
import { thrownBy } from '../support/processes.mjs';

const [{ z }, { z: z3 }, v, Ajv, Joi, yup, mongoose, pino, winston] =
  'zod zod3 valibot ajv joi yup mongoose pino winston'.split(' ').map(require);

const se = styled({ width: 0 }).appendStyle('trace { display: none }');
const drawn = (error) => `\n${se.render(error).trimEnd()}\n`;
const refusedByMongoose = (fields, input) =>
  new mongoose.Document(input, new mongoose.Schema(fields)).validateSync();

const ORDER = { email: 'nope', items: [{ id: true }] };
const zodOrder = (zod) =>
  zod.object({
    email: zod.string().email(),
    items: zod.array(zod.union([zod.string(), zod.object({ id: zod.union([zod.string(), zod.number()]) })])),
  });
const User = mongoose.model(
  'User',
  new mongoose.Schema({
    email: { type: String, required: true },
    born: Date,
    address: new mongoose.Schema({ floor: { type: Number, min: 0 } }),
  }),
);
const yupOrder = yup.object({
  email: yup.string().email(),
  items: yup.array(yup.object({ sku: yup.string().required() })),
});
const ERRORS = {
  zod4: await thrownBy(() => zodOrder(z).parse(ORDER)),
  zod3: await thrownBy(() => zodOrder(z3).parse(ORDER)),
  valibot: await thrownBy(() =>
    v.parse(
      v.object({
        email: v.pipe(v.string(), v.email()),
        items: v.array(v.union([v.string(), v.object({ id: v.number() })])),
      }),
      ORDER,
    ),
  ),
  ajv: await thrownBy(() =>
    new Ajv({ allErrors: true }).compile({
      $async: true,
      type: 'object',
      required: ['name'],
      additionalProperties: false,
      properties: { 'a/b': { type: 'array', items: { enum: ['dev', 'prod'] } } },
    })({ 'a/b': ['test'], prot: 1 }),
  ),
  joi: Joi.object({
    email: Joi.string().email(),
    items: Joi.array().items(
      Joi.alternatives(Joi.object({ id: Joi.number() }), Joi.object({ id: Joi.string() })),
    ),
  }).validate(ORDER, { abortEarly: false }).error,
  yup: await thrownBy(() => yupOrder.validateSync(ORDER, { abortEarly: false })),
  mongoose: new User({ born: 'soon', address: { floor: -1 } }).validateSync(),
};

describe('draws', () => {
  test('Zod 4', () => {
    expect(drawn(ERRORS.zod4)).toMatchInlineSnapshot(`
    "
      ZodError: 2 problems
        email        Invalid email address
        items[0]     Invalid input
        items[0]     option 1: Invalid input: expected string, received object
        items[0].id  option 2: Invalid input
        items[0].id  option 2.1: Invalid input: expected string, received boolean
        items[0].id  option 2.2: Invalid input: expected number, received boolean
    "
  `);
  });
  test('Zod 3', () => {
    expect(drawn(ERRORS.zod3)).toMatchInlineSnapshot(`
    "
      ZodError: 2 problems
        email        Invalid email
        items[0]     Invalid input
        items[0]     option 1: Expected string, received object
        items[0].id  option 2: Invalid input
        items[0].id  option 2.1: Expected string, received boolean
        items[0].id  option 2.2: Expected number, received boolean
        3 more fields
    "
  `);
  });
  test('Valibot', () => {
    expect(drawn(ERRORS.valibot)).toMatchInlineSnapshot(`
      "
        ValiError: 2 problems
          email        Invalid email: Received "nope"
          items[0]     Invalid type: Expected (string | Object) but received Object
          items[0]     in one option: Invalid type: Expected string but received Object
          items[0].id  in one option: Invalid type: Expected number but received true
          1 more field
      "
    `);
  });
  test('Ajv', () => {
    expect(drawn(ERRORS.ajv)).toMatchInlineSnapshot(`
    "
      ValidationError: 3 problems
        (root)  must have required property 'name'
        (root)  must NOT have additional properties (additionalProperty: 'prot')
        a/b[0]  must be equal to one of the allowed values (allowedValues: [ 'dev', 'prod' ])
        3 more fields
    "
  `);
  });
  test('Joi', () => {
    expect(drawn(ERRORS.joi)).toMatchInlineSnapshot(`
    "
      ValidationError: 2 problems
        email        must be a valid email
        items[0]     does not match any of the allowed types
        items[0].id  in one option: must be a number
        items[0].id  in one option: must be a string
        _original: { email: 'nope', items: [ { id: true } ] }
        1 more field
    "
  `);
  });
  test('Yup', () => {
    expect(drawn(ERRORS.yup)).toMatchInlineSnapshot(`
      "
        ValidationError: 2 problems
          email         must be a valid email
          items[0].sku  is a required field
          value: { email: 'nope', items: [ { id: true } ] }
          6 more fields
      "
    `);
  });
  test('Mongoose', () => {
    expect(drawn(ERRORS.mongoose)).toMatchInlineSnapshot(`
    "
      ValidationError: User validation failed: 3 problems
        born           Cast to date failed for value "soon" (type string) at path "born"
        email          Path \`email\` is required.
        address.floor  Path \`floor\` (-1) is less than minimum allowed value (0).
        2 more fields
    "
  `);
  });

  test('wrappers with their own messages, and lists that are a cause, as members', () => {
    const { error } = z.object({ password: z.string() }).safeParse({});
    const flat = z.flattenError(error);
    const members = [
      errorWith('Invalid signup', [], flat),
      errorWith('Bad request', [], { issues: error.issues, status: 400 }),
      new Error('Bad environment', { cause: flat.fieldErrors }),
      new Error('Bad settings', { cause: ERRORS.ajv.errors.slice(0, 1) }),
      new Error('Bad form', { cause: error }),
    ];
    expect(drawn(new AggregateError(members, 'All failed'))).toMatchInlineSnapshot(`
      "
        AggregateError: All failed

        │ Error 1 of 5
        │ Error: Invalid signup
        │   password  Invalid input: expected string, received undefined
        │   2 more fields

        │ Error 2 of 5
        │ Error: Bad request
        │   password  Invalid input: expected string, received undefined
        │   status: 400
        │   1 more field

        │ Error 3 of 5
        │ Error: Bad environment
        │
        │ Caused by
        │ 1 problem
        │   password  Invalid input: expected string, received undefined

        │ Error 4 of 5
        │ Error: Bad settings
        │
        │ Caused by
        │ 1 problem
        │   must have required property 'name'

        │ Error 5 of 5
        │ Error: Bad form
        │
        │ Caused by
        │ ZodError: 1 problem
        │   password  Invalid input: expected string, received undefined
      "
    `);
  });

  test('a count of the problems beyond the limit', () => {
    const lines = drawn(z.array(z.string()).safeParse(Array(250).fill(0)).error)
      .trim()
      .split('\n');
    expect([lines[0], lines.at(-1).trim()]).toEqual(['ZodError: 250 problems', '150 more problems']);
  });
});

describe.each(Object.entries(ERRORS))('%s', (name, error) => {
  const { summary, problems } = se.parse(error).details;
  const settings = withOptions(defaultSettings(), { colors: false, width: 0 }, 'test');
  const logged = async (write) => {
    const line = await new Promise((resolve) => write(new Writable({ write: resolve })));
    return String(await filteredBytes([line], settings));
  };
  const expectProblems = (text) => {
    expect(text).toContain(summary);
    const rows = text.split('\n').map((row) => row.trim().replace(/ {2,}/, '  '));
    expect(rows).toEqual(expect.arrayContaining(problems.map(({ path, message }) => `${path}  ${message}`)));
  };

  test('on the page', () => {
    expect(se.toHTML(error).match(/data-tag="problem"/g)).toHaveLength(problems.length);
  });

  // Joi's stack has no frames, and pino writes Ajv's list as members.
  if (name !== 'joi')
    test('in a log of pino', async () => {
      expectProblems(await logged((stream) => pino(stream).error(error, 'failed')));
    });

  // winston spreads the fields over its own line, where they stay. Zod's message has them too.
  if (name.startsWith('zod'))
    test('in a log of winston', async () => {
      const { combine, errors, json } = winston.format;
      const log = (stream) =>
        winston
          .createLogger({
            format: combine(errors({ stack: true }), json()),
            transports: new winston.transports.Stream({ stream }),
          })
          .error(error);
      expectProblems(await logged(log));
    });
});

test('a secret keeps its message and loses its value', async () => {
  const password = 'hunter2'.repeat(6);
  const input = { password };
  const errors = [
    ...[
      { type: String, minLength: 50 },
      { type: String, match: /^x/ },
      { type: String, enum: ['x'] },
      { type: String, validate: () => false },
      { type: String, validate: { validator: () => false, message: '{VALUE} is weak' } },
      Number,
    ].map((field) => refusedByMongoose({ password: field }, input)),
    refusedByMongoose({ db: { password: { type: Number, min: 5000 } } }, { db: { password: 1234 } }),
    await thrownBy(() => yup.object({ password: yup.number() }).validateSync(input)),
    await thrownBy(() => yup.object({ password: yup.string().min(50) }).validateSyncAt('password', input)),
    Joi.object({ password: Joi.string().pattern(/^x/) }).validate(input).error,
    await thrownBy(() => v.parse(v.object({ password: v.number() }), input)),
    z3.object({ password: z3.enum(['x']) }).safeParse(input).error,
  ];
  const text = errors.map(drawn).join('');
  expect(text).not.toMatch(/hunter2|1234/);
  expect(`\n${text.match(/^ +\S*password .*\n/gm).join('')}`).toMatchInlineSnapshot(`
    "
        password  Path \`password\` (\`[redacted]\`, length 42) is shorter than the minimum allowed length (50).
        password  Path \`password\` is invalid ([redacted]).
        password  \`[redacted]\` is not a valid enum value for path \`password\`.
        password  Validator failed for path \`password\` with value \`[redacted]\`
        password  [redacted] is weak
        password  Cast to Number failed for value [redacted] (type string) at path "password"
        db.password  Path \`db.password\` ([redacted]) is less than minimum allowed value (5000).
        password  must be a \`number\` type, but the final value was: [redacted]
        password  must be at least 50 characters
        password  with value "[redacted]" fails to match the required pattern: /^x/
        password  Invalid type: Expected number but received [redacted]
        password  Invalid enum value. Expected 'x', received [redacted]
    "
  `);
});

describe('what only resembles a validator', () => {
  const loop = { message: 'again', path: ['a'] };
  loop.issues = [loop, loop];
  const plain = styled({ width: 0, explain: false }).appendStyle('trace { display: none }');

  test.each([
    { issues: [{ message: 'Crash on start', number: 7 }] },
    { issues: [{ message: 'one', path: ['a'] }, 'two'] },
    { issues: [{ message: 'unused', path: 'src/a.js' }] },
    { issues: [loop] },
    { errors: [{ instancePath: '/a', keyword: 'type', message: 'wrong', requestId: 7 }] },
    { details: [{ message: 'wrong', path: ['a'], type: 'quota', context: {}, retry: 5 }] },
    { errors: ['one', 'two'], inner: [{ errors: ['one'] }], name: 'ValidationError' },
    { errors: { a: 'wrong' }, _message: 'failed' },
    { fieldErrors: { a: [{ code: 7 }] }, formErrors: [] },
    { cause: { authorization: ['hunter2'] } },
    { cause: { issues: [{ message: 'wrong', path: ['a'] }], id: 7 } },
  ])('is drawn as it is: %#', (fields) => {
    const error = errorWith('failed', [], fields);
    expect(se.render(error)).toBe(plain.render(error));
  });

  test('keeps issues in view that hold more than was said', () => {
    expect(
      drawn(errorWith('failed', [], { issues: [{ message: 'wrong', path: [{ key: 'a' }], ticket: 7 }] })),
    ).toMatchInlineSnapshot(`
      "
        Error: failed
          a  wrong
          issues: [
            { message: 'wrong', path: [ { key: 'a' } ], ticket: 7 }
          ]
      "
    `);
  });
});
