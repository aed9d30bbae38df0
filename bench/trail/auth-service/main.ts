import assert from 'node:assert/strict';
import { loadConfig } from './config.ts';
import { can, issue, verify } from './tokens.ts';
import { Users } from './users.ts';

const config = loadConfig(process.env);
const users = new Users();
await users.register('Mia@example.com', 'correct horse', 'editor');

const user = await users.login('mia@example.com', 'correct horse');
const claims = verify(issue(user, config), config);
assert.ok(can(claims, 'write', config));
console.log('OK');
