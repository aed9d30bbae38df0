/** A package outside `cwd` is shown by its absolute path. A callback may also know it as `[app]/[package]/file`. */
import { define } from '../inspect/properties';
import { bracketed } from '../trace/frame';
import type { Frame } from '../trace/model';

const KEYS = ['shortenedPath', 'shortenedAddr'] as const;

/** Calls again with the bracketed form, if the callback looked at the absolute one and did nothing about it. */
export function withBothPathForms(frame: Frame, callback: () => unknown): unknown {
  const { path, shortenedPath, shortenedAddr } = frame;
  const isAbsolute = typeof path === 'string' && shortenedPath === path && shortenedAddr?.startsWith?.(path);
  if (!isAbsolute || bracketed(path) === path || !Object.isExtensible(frame)) return callback();

  const before = { ...frame };
  const { result, wasRead } = watchingReads(frame, callback);
  const keys = Object.keys({ ...before, ...frame }) as (keyof Frame)[];
  const isUnchanged = keys.every((key) => frame[key] === before[key]);
  if (result === true || !wasRead || !isUnchanged || !Object.isExtensible(frame)) return result;

  const short = bracketed(path);
  const other = { shortenedPath: short, shortenedAddr: short + shortenedAddr!.slice(path.length) };
  Object.assign(frame, other);
  try {
    return callback();
  } finally {
    for (const key of KEYS) if (frame[key] === other[key]) frame[key] = before[key];
  }
}

function watchingReads(frame: Frame, callback: () => unknown): { result: unknown; wasRead: boolean } {
  const values = { ...frame };
  let wasRead = false;
  for (const key of KEYS)
    Object.defineProperty(frame, key, {
      get() {
        wasRead = true;
        return values[key];
      },
      set: (value: string) => (values[key] = value),
    });
  try {
    const result = callback();
    return { result, wasRead };
  } finally {
    for (const key of KEYS) if (key in frame && Object.isExtensible(frame)) define(frame, key, frame[key]);
  }
}
