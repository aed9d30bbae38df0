import type { HeapInfo } from 'node:v8';

const MiB = 1024 * 1024;

/** The bytes that are left for data that stays, such as a syntax tree. */
export function freeHeap({ heap_size_limit: limit, used_heap_size: used }: HeapInfo): number {
  // The limit counts the young generation too, where such data does not stay. V8 does not tell its size, which is at
  // most 48 MiB up to Node 22 and 192 MiB in Node 24.
  const young = (parseInt(process.versions.node) > 22 ? 192 : 48) * MiB;
  return limit - young - used;
}
