// Errors as the real loggers serialise them, given to render().
import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { errorWith, PrettyError, require, ROOT, styled } from '../support/package.mjs';
import { node, thrownBy } from '../support/processes.mjs';

const pino = require('pino');
const bunyan = require('bunyan');
const winston = require('winston');

const se = styled();
const viaJson = (value) => JSON.parse(JSON.stringify(value));
const cause = () => errorWith('no row', ['find (/srv/shop/db.js:2:3)'], {}, RangeError);
const failure = (fields) =>
  errorWith(
    'cannot load',
    ['load (/srv/shop/cart.js:4:9)'],
    { code: 'E_CART', token: 'a1b2c3d4', ...fields },
    TypeError,
  );
const caused = () => Object.defineProperty(failure(), 'cause', { value: cause() });
const group = () =>
  Object.assign(new AggregateError([failure(), cause()], 'both'), {
    stack: 'AggregateError: both\n    at all (/srv/shop/app.js:1:1)',
  });

function winstonRecord(error) {
  const records = [];
  const stream = new Writable({
    objectMode: true,
    write: (record, _, done) => done(void records.push(record)),
  });
  const format = winston.format.errors({ stack: true, cause: true });
  winston.createLogger({ format, transports: [new winston.transports.Stream({ stream })] }).error(error);
  return records[0];
}

describe('is drawn as the error itself', () => {
  test.each([
    ['pino, with fields', failure, pino.stdSerializers.err],
    ['pino, with a field named kind', () => failure({ kind: 'ObjectId' }), pino.stdSerializers.err],
    ['pino, with a cause', caused, pino.stdSerializers.err],
    ["pino's errWithCause", caused, pino.stdSerializers.errWithCause],
    ['pino, with members', group, pino.stdSerializers.err],
    ['pino, with no frames', () => errorWith('bare', [], {}, TypeError), pino.stdSerializers.err],
    ['bunyan', () => errorWith('m', ['f (/a.js:1:1)'], { code: 'E' }, TypeError), bunyan.stdSerializers.err],
  ])('%s', (_, make, serialise) => {
    const written = viaJson(serialise(make()));
    expect(se.render(written)).toBe(se.render(make()));
    expect(se.parse(written).error).toBe(written);
  });

  test("pino's object, before it is JSON", () => {
    expect(se.render(pino.stdSerializers.err(caused()))).toBe(se.render(caused()));
  });

  test("winston's record", () => {
    for (const make of [caused, failure]) expect(se.render(winstonRecord(make()))).toBe(se.render(make()));
  });
});

test("a library's serialised error is explained", async () => {
  const Joi = require('joi');
  const error = await thrownBy(() => Joi.attempt({}, Joi.object({ email: Joi.required() })));
  expect(se.parse(viaJson(pino.stdSerializers.err(error))).details.problems).toEqual(
    se.parse(error).details.problems,
  );
});

test('an object that only resembles one loses nothing, and is not changed', () => {
  const stripe = Object.freeze({ type: 'card_error', message: 'declined', stack: 'Error: declined' });
  expect(se.parse(stripe)).toMatchObject({ kind: 'Error', properties: { type: 'card_error' } });
  const frozen = Object.freeze(viaJson(pino.stdSerializers.err(caused())));
  expect(se.parse(frozen)).toMatchObject({ kind: 'TypeError', cause: { kind: 'RangeError' } });
});

test('one that is its own cause is a loop', () => {
  const written = viaJson(pino.stdSerializers.err(failure()));
  expect(se.parse(Object.assign(written, { cause: written })).cause.seen).toBeDefined();
});

test('the pretty-error entry reads the object as it stands', () => {
  expect(new PrettyError().parse(viaJson(pino.stdSerializers.err(caused()))).message).toBe(
    'cannot load: no row',
  );
});

test.each(['pino', 'winston'])('the recipe for %s styles the error and its cause', async (name) => {
  const file = `examples/loggers/${name}.js`;
  expect(readFileSync(`${ROOT}/docs/loggers.md`, 'utf8')).toContain(readFileSync(`${ROOT}/${file}`, 'utf8'));
  const { stdout, stderr } = await node([file], { cwd: ROOT });
  expect(stderr).toBe('');
  expect(stdout).toMatch(
    /\n +Error: Cannot load the cart\n[^]*> +\d+ │ log\.error[^]*Caused by\n +RangeError: No row 7\n/,
  );
  expect(stdout).not.toMatch(/^ +at |level/m);
});
