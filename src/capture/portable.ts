/** Snapshots in a form that passes between threads. A structured clone drops symbols and prototypes. */
import { STANDS_FOR } from '../inspect/placeholder';
import { className, isObject } from '../inspect/properties';
import { recordOf, text } from '../inspect/snapshot';

export type Portable =
  | { kind: 'plain'; value: unknown }
  | { kind: 'text'; words: string }
  | { kind: 'symbol'; description: string | undefined }
  | { kind: 'array' | 'set'; items: Portable[] }
  | { kind: 'map'; entries: [Portable, Portable][] }
  | { kind: 'record'; name: string; fields: [string, Portable][] };

export function toPortable(copy: unknown): Portable {
  if (typeof copy === 'symbol') return { kind: 'symbol', description: copy.description };
  if (!isObject(copy) || copy instanceof Date) return { kind: 'plain', value: copy };
  if (STANDS_FOR in copy) return { kind: 'text', words: String(copy[STANDS_FOR]) };
  if (Array.isArray(copy)) return { kind: 'array', items: copy.map(toPortable) };
  if (copy instanceof Set) return { kind: 'set', items: [...copy].map(toPortable) };
  if (copy instanceof Map)
    return { kind: 'map', entries: [...copy].map(([key, item]) => [toPortable(key), toPortable(item)]) };
  const fields = Object.entries(copy).map(([key, item]): [string, Portable] => [key, toPortable(item)]);
  return { kind: 'record', name: className(copy), fields };
}

export function fromPortable(portable: Portable): unknown {
  switch (portable.kind) {
    case 'plain':
      return portable.value;
    case 'text':
      return text(portable.words);
    case 'symbol':
      return Symbol(portable.description);
    case 'array':
      return portable.items.map(fromPortable);
    case 'set':
      return new Set(portable.items.map(fromPortable));
    case 'map':
      return new Map(portable.entries.map(([key, item]) => [fromPortable(key), fromPortable(item)]));
    case 'record':
      return recordOf(
        portable.name,
        portable.fields.map(([key, item]) => [key, fromPortable(item)]),
      );
  }
}
