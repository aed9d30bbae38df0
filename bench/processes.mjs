// Whole processes: one that starts, and one that crashes.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { interleave, wholeProcess } from './measure.mjs';
import { atMost } from './report.mjs';

const require = createRequire(import.meta.url);
const OURS = ['--require', 'styled-error/start'];
const THEIRS = ['--require', 'pretty-error/start'];

export async function start() {
  const run = (flags, options) =>
    wholeProcess([...flags, join(import.meta.dirname, 'empty.cjs')], 0, options);
  const { byPath, ours, ...others } = await interleave(
    {
      ours: run(OURS),
      byPath: run(['--require', require.resolve('styled-error/start')]),
      'bare Node': run([]),
      'an empty preload': run(['--require', 'control/start'], {
        cwd: join(import.meta.dirname, 'control'),
      }),
      'pretty-error': run(THEIRS),
    },
    150,
  );
  atMost('start-up, preloaded by name', { ours, ...others }, 'bare Node', 1.05);
  atMost(
    'start-up, preloaded by path',
    { ours: byPath, 'bare Node': others['bare Node'] },
    'bare Node',
    1.05,
  );
}

export async function crash() {
  const run = (flags) => wholeProcess([...flags, 'errors.cjs'], 1);
  atMost(
    'a process that crashes',
    await interleave({ ours: run(OURS), 'bare Node': run([]), 'pretty-error': run(THEIRS) }, 60),
    'pretty-error',
    0.5,
  );
}
