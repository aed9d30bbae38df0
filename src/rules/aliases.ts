import { startsWithPath } from '../trace/frame';
import type { Frame } from '../trace/model';

export interface Alias {
  pattern: string | RegExp;
  name: string;
}

/**
 * Shortens a frame's address. An alias is tried on the absolute path first, then on the address as it
 * stands. With `absolute` off, as for pretty-error's bracketed packages, only on the latter.
 */
export function applyAliases(frame: Frame, aliases: readonly Alias[], absolute: boolean): void {
  const shorten = (whole: string | undefined, shortened: string): string => {
    let untouched = absolute ? whole : undefined;
    for (const alias of aliases) {
      const replaced =
        (untouched === undefined ? undefined : replace(untouched, alias)) ?? replace(shortened, alias);
      if (replaced !== undefined) [shortened, untouched] = [replaced, undefined];
    }
    return shortened;
  };
  if (frame.shortenedPath !== undefined) frame.shortenedPath = shorten(frame.path, frame.shortenedPath);
  if (frame.shortenedAddr !== undefined) frame.shortenedAddr = shorten(frame.addr, frame.shortenedAddr);
}

function replace(address: string, { pattern, name }: Alias): string | undefined {
  if (typeof pattern !== 'string') {
    if (address.search(pattern) >= 0) return address.replace(pattern, name);
    const backslashed = address.replaceAll('/', '\\');
    return backslashed.search(pattern) >= 0
      ? backslashed.replace(pattern, name).replaceAll('\\', '/')
      : undefined;
  }
  const text = pattern.replaceAll('\\', '/');
  const start = startsWithPath(address, text) ? 0 : address.indexOf(text);
  if (start < 0) return undefined;
  const rest = address.slice(start + text.length);
  // `/srv/shop` is not the start of `/srv/shopping`.
  const endsMidName = /^(?:\/|[a-z]:\/)/i.test(text) && !text.endsWith('/') && !/^(?:[/:]|$)/.test(rest);
  return endsMidName ? undefined : address.slice(0, start) + name + rest;
}
