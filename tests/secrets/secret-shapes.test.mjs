// Every token here is made from parts as the test runs, so that no scanner takes this file for a leak.
import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { errorWith, require, styled } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const filler = (length, alphabet = 'aB3dE5gH7jK9mN1pQ') => alphabet.repeat(9).slice(0, length);
const masked = (message) => styled().parse(errorWith(message)).message;
const pem = (type, options) =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type, format: 'pem', ...options });

const TOKENS = {
  GitHub: ['gh', 'p_', filler(36)],
  'GitHub, fine-grained': ['github', '_pat_', filler(22), '_', filler(59)],
  GitLab: ['gl', 'pat-', filler(20)],
  npm: ['np', 'm_', filler(36)],
  PyPI: ['py', 'pi-AgE', filler(70)],
  'Hugging Face': ['h', 'f_', filler(34, 'aBcD')],
  AWS: ['AK', 'IA', filler(16, 'Q7ZX')],
  Google: ['AI', 'za', filler(35)],
  Stripe: ['sk', '_live_', filler(24)],
  'a Stripe webhook': ['wh', 'sec_', filler(32)],
  Slack: ['xo', 'xb-', '1234567890-', filler(24)],
  SendGrid: ['S', 'G.', filler(22), '.', filler(43)],
  OpenAI: ['sk', '-proj-', filler(48)],
  Anthropic: ['sk', '-ant-', 'api03-', filler(90)],
  'a signed JWT': [require('jsonwebtoken').sign({ sub: 7 }, 'dummy')],
  'an unsigned JWT': [require('jsonwebtoken').sign({ sub: 7 }, '', { algorithm: 'none' })],
};

describe('a known shape is masked with no key beside it', () => {
  test.each(Object.entries(TOKENS))('%s', (_, parts) => {
    for (const text of ['refused X today', 'GET /v1/X?page=2', "got 'X'.", 'one\\nX', 'a%20X'])
      expect(masked(text.replace('X', parts.join('')))).toBe(text.replace('X', '[redacted]'));
  });

  test("a chat's webhook", () => {
    const host = ['https://hooks', 'slack', 'com/services/'].join('.');
    expect(masked(`POST ${host}T0001/B0002/${filler(24)} failed`)).toBe(`POST ${host}[redacted] failed`);
  });

  test.each([
    ['plain', pem('pkcs8')],
    ['encrypted, with headers', pem('sec1', { cipher: 'aes-128-cbc', passphrase: 'dummy' })],
  ])('a private key, %s, keeps its first and last lines', (_, key) => {
    const [first, last] = [0, -1].map((at) => key.trim().split('\n').at(at));
    expect(masked(`bad ${key}`)).toBe(`bad ${first}\n[redacted]\n${last}\n`);
    expect(masked(JSON.stringify(key))).toBe(JSON.stringify(`${first}\n[redacted]\n${last}\n`));
    expect(masked(`${key.split('\n').slice(0, -2).join('\n').slice(0, 150)} is cut`)).toMatch(
      /^-----.*\n\[redacted\]/,
    );
  });
});

test.each([
  randomUUID(),
  ...['md5', 'sha1', 'sha256'].map((name) => createHash(name).digest('hex')),
  `sha512-${createHash('sha512').digest('base64')}`,
  '507f1f77bcf86cd799439011',
  '01ARZ3NDEKTSV4RRFFQ69G5FAV',
  `cus_${filler(14)} pi_${filler(24)} req_${filler(24)} pk_live_${filler(24)}`,
  'task-runner-for-the-nightly-import-of-orders and sk-learn-pipeline-with-many-steps-in-it',
  'npm_config_registry_of_the_whole_workspace_root',
  `-----BEGIN CERTIFICATE-----\n${filler(64)}\n-----END CERTIFICATE-----`,
  `expected a file that starts with -----BEGIN ${'PRIVATE'} KEY----- and has a body`,
])('%s stays', (text) => {
  expect(masked(`cannot find ${text}`)).toBe(`cannot find ${text}`);
});

describe('in an excerpt', () => {
  const rows = (code, line = 1) => {
    const cwd = folderWith({ 'a.js': code });
    return styled({ cwd })
      .render(errorWith('m', [`f (${cwd}/a.js:${line}:1)`]))
      .match(/(?<=\d │ ).*/g);
  };

  test('a key over several lines is masked on each', () => {
    const key = pem('pkcs8');
    expect(rows(`use(\`${key}\`);`, 3).slice(1, 4)).toEqual(Array(3).fill('[redacted]'));
  });

  test('a secret that is joined from strings is masked in each', () => {
    expect(rows("const password = 'hun' + 'ter' + '2', name = 'a' + 'b';")).toEqual([
      "const password = '[redacted]' + '[redacted]' + '[redacted]', name = 'a' + 'b';",
    ]);
  });

  test("a validator's message under a secret name stays", () => {
    const code = "errors.password = 'Password is required';";
    expect(rows(code)).toEqual([code]);
  });
});
