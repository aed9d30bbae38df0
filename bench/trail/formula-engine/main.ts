import assert from 'node:assert/strict';
import { Sheet } from './sheet.ts';

const inputs = { a1: '4', a2: '2.5', b1: '=(A1 + A2) * 2', b2: '=B1 - A1 / 2' };
const sheet = new Sheet();
for (const [name, input] of Object.entries(inputs)) sheet.set(name, input);

assert.equal(sheet.get('B2'), 11);
console.log('OK');
