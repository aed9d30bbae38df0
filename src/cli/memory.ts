/** V8 trades memory for speed, and lets garbage grow to several times what is alive. A log's reader would rather be small. */

/** How many bytes the heap may grow by before it is collected. */
const SLACK = 16 * 1024 * 1024;

let isSlowed = false;

/** Has the old objects collected sooner from now on. */
export function slowHeapGrowth(): void {
  if (isSlowed || !hasV8Flags()) return;
  isSlowed = true;
  process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=20');
}

/** Gives a function to call where much may have become garbage. */
export function keepHeapSmall(): () => void {
  if (!hasV8Flags()) return () => undefined;
  slowHeapGrowth();
  const v8 = process.getBuiltinModule('node:v8');
  for (const flag of ['--semi-space-growth-factor=1', '--expose-gc']) v8.setFlagsFromString(flag);
  let collect: (() => void) | undefined;
  const used = (): number => {
    const { used_heap_size: heap, external_memory: external } = v8.getHeapStatistics();
    return heap + external;
  };
  let alive = used();
  return () => {
    if (used() < alive + SLACK) return;
    // Only a context that is made after the flag was set has the function.
    collect ??= process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
    collect();
    alive = used();
  };
}

function hasV8Flags(): boolean {
  const { bun, deno } = process.versions;
  return bun === undefined && deno === undefined;
}
