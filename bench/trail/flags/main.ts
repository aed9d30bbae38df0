import assert from 'node:assert/strict';
import { FlagClient } from './client.ts';
import type { User } from './types.ts';

const client = FlagClient.fromFile(new URL('./flags.json', import.meta.url));
const staff: User = { id: 'u1', traits: { plan: 'Pro', email: 'ines@acme.example' } };
const guest: User = { id: 'u2', traits: { plan: 'free' } };

assert.deepEqual(client.enabledFor(staff), ['new-editor', 'staff-tools']);
assert.deepEqual(client.enabledFor(guest), []);
assert.equal(client.isOn('dark-mode', staff), false);

client.register({ key: 'beta-search', rollout: 100, rules: [] });
assert.deepEqual(client.enabledFor(guest), ['beta-search']);

console.log('OK');
