import { describe, expect, test } from 'vitest';
import { maskJson } from '../../src/cli/log/json-text';
import { createSecrets } from '../../src/secrets/secrets';
import { errorWith, require, styled } from '../support/package.mjs';
import { thrownBy } from '../support/processes.mjs';

// Joined here, so that no excerpt of this file holds it.
const X = ['s3cr3t', 'Value'].join('');
const R = '[redacted]';

const plain = (value) => JSON.parse(JSON.stringify(value));
const inFields = (data, options) =>
  plain(styled(options).parse(errorWith('m', [], { data })).properties.data);
const inRecord = (data, keys = []) =>
  JSON.parse(maskJson(JSON.stringify({ data }), createSecrets(keys))).data;

// Model-labelled. A record masks a whole object or list, where it has a third column.
describe.each([
  [{ password: 4821 }, { password: R }],
  [{ tokens: [X] }, { tokens: [R] }, { tokens: R }],
  [{ tokens: { password: 4821 } }, { tokens: { password: R } }, { tokens: R }],
  [{ credentials: { value: X } }, { credentials: { value: R } }, { credentials: R }],
  [{ credentials: { pin: 4821 } }, { credentials: { pin: R } }, { credentials: R }],
  [{ 'set-cookie': [`sid=${X}`] }, { 'set-cookie': [R] }, { 'set-cookie': R }],
  [{ password: ['Required', X] }, { password: ['Required', R] }, { password: R }],
  [{ password: 'correct horse battery' }, { password: R }],
  [
    { value: X, name: 'Authorization' },
    { value: R, name: 'Authorization' },
  ],
  [
    { key: 'API_KEY', value: X },
    { key: 'API_KEY', value: R },
  ],
  [
    ['Host', 'h', 'Cookie', X],
    ['Host', 'h', 'Cookie', R],
  ],
  [[['password', 4821]], [['password', R]]],
  [
    ['login', '--password', X, 'shop'],
    ['login', '--password', R, 'shop'],
  ],
  [
    { name: 'auth', args: [X] },
    { name: 'auth', args: [R] },
  ],
  [
    { name: 'auth', args: ['shop', X] },
    { name: 'auth', args: ['shop', R] },
  ],
  [
    { name: 'hello', args: ['3', 'AUTH', 'shop', X] },
    { name: 'hello', args: ['3', 'AUTH', 'shop', R] },
  ],
  [
    ['AUTH', 'shop', X],
    ['AUTH', 'shop', R],
  ],
  [
    ['CONFIG', 'SET', 'requirepass', X],
    ['CONFIG', 'SET', 'requirepass', R],
  ],
])('%j is masked', (data, masked, whole = masked) => {
  test('in a field', () => expect(inFields(data)).toEqual(masked));
  test('in a record', () => expect(inRecord(data)).toEqual(whole));
});

// Model-labelled.
test.each([
  { tokens: 5 },
  { tokens: { input: 5, output: 7 } },
  { tokenExpiresIn: 3600 },
  { password: '', token: null, secret: false, cookies: [] },
  { JWT_SECRET: ['Invalid input: expected string, received undefined'] },
  { password: { errors: ['Too small: expected string to have >=12 characters'] } },
  { path: ['credentials', 'email'] },
  { where: ['cookies', 0] },
  { missing: ['API_KEY', 'JWT_SECRET'] },
  { name: 'get', args: ['cart', 'shop'] },
  { name: 'Accept', value: 'text/html' },
])('%j is shown', (data) => {
  expect([inFields(data), inRecord(data)]).toEqual([data, data]);
});

test('all under a key that the user named is masked', () => {
  const data = { card: { said: 'Required', number: 4, valid: true } };
  expect(inFields(data, { redact: ['card'] })).toEqual({ card: { said: R, number: R, valid: R } });
  expect(inRecord(data, ['card'])).toEqual({ card: R });
});

describe('a validator', () => {
  const mongoose = require('mongoose');
  const schema = { password: { type: String, minLength: 30 }, iban: { type: String, minLength: 30 } };
  const Account = mongoose.model('Account', new mongoose.Schema(schema));
  const problem = (fields, options) =>
    styled(options).parse(new Account(fields).validateSync()).details.problems[0].message;

  test('keeps the message of an error under a secret key, and loses its value', () => {
    const { password } = new Account({ password: X }).validateSync().errors;
    const { properties } = styled().parse(errorWith('m', [], { password }));
    expect(plain(properties.password)).toMatchObject({ kind: 'minlength', path: 'password', value: R });
    expect(properties.password.message).toMatch(/^Path `password` \(`\[redacted\]`.* is shorter than/);
    expect(JSON.stringify(properties)).not.toContain(X);
  });

  test('heeds redact', () => {
    expect(problem({ iban: X })).toContain(X);
    expect(problem({ iban: X }, { redact: ['iban'] })).not.toContain(X);
    expect(problem({ password: X })).not.toContain(X);
    expect(problem({ password: X }, { redact: false })).toContain(X);
  });
});

test.each([
  ['cmd', 'command'],
  ['stdout', 'stdout'],
])("a command's %s, named in redact, does not come back as a fact", async (key, fact) => {
  const error = await thrownBy(() =>
    require('node:util').promisify(require('node:child_process').exec)('echo sold && exit 3'),
  );
  expect(styled({ redact: [key] }).parse(error).details.facts[fact]).toBe(R);
});
