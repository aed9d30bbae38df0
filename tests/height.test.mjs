import { describe, test } from 'vitest';
import { CRASHES, crashOf } from './support/crashes.mjs';

const PLAIN_MISTAKE = /^(?:misspelt-|missing-|not-a-|tdz|named-from-|stack-overflow)|-in-(?:esm|cjs)/;
const heightOf = ({ text }) => text.split('\n').length;

describe.concurrent("a plain mistake's report is no taller than Node's", () => {
  test.for(CRASHES.filter((program) => PLAIN_MISTAKE.test(program)))('%s', async (program, { expect }) => {
    const [bare, ours] = await Promise.all([crashOf(program), crashOf(program, 'default')]);
    expect(ours.text).toMatch(/^ {2}- /m);
    expect(heightOf(ours), ours.text).toBeLessThanOrEqual(heightOf(bare));
  });
});
