import { startsWithPath } from '../trace/frame';
import type { Frame } from '../trace/model';

/** A callback for `String.prototype.replace`. */
export type Replacer = Parameters<string['replace']>[1];

interface NamedPath {
  pattern: string | RegExp;
  name: string;
}

/** The arguments for `replace` on the shortened address, and on nothing else, as in pretty-error. */
interface Replacement {
  pattern: string | RegExp;
  replacement: string | Replacer;
}

export type Alias = NamedPath | Replacement;

/**
 * Shortens a frame's address. An alias is tried on the absolute path first, then on the address as it
 * stands. With `absolute` off, as for pretty-error's bracketed packages, only on the latter.
 */
export function applyAliases(frame: Frame, aliases: readonly Alias[], absolute: boolean): void {
  const shorten = (whole: string | undefined, shortened: string, chosen: readonly Alias[]): string => {
    let untouched = absolute ? whole : undefined;
    for (const alias of chosen) {
      const replaced = isNamedPath(alias)
        ? ((untouched === undefined ? undefined : replace(untouched, alias)) ?? replace(shortened, alias))
        : replaceAsWritten(shortened, alias);
      if (replaced !== undefined) [shortened, untouched] = [replaced, undefined];
    }
    return shortened;
  };
  if (frame.shortenedPath !== undefined)
    frame.shortenedPath = shorten(frame.path, frame.shortenedPath, aliases.filter(isNamedPath));
  if (frame.shortenedAddr !== undefined)
    frame.shortenedAddr = shorten(frame.addr, frame.shortenedAddr, aliases);
}

/** What the first alias that fits makes of an absolute path, with that alias's name. */
export function aliasedPath(
  path: string,
  aliases: readonly Alias[],
): { path: string; name: string } | undefined {
  for (const alias of aliases.filter(isNamedPath)) {
    const replaced = replace(path, alias);
    if (replaced !== undefined) return { path: replaced, name: alias.name };
  }
  return undefined;
}

function isNamedPath(alias: Alias): alias is NamedPath {
  return 'name' in alias;
}

function replaceAsWritten(address: string, { pattern, replacement }: Replacement): string | undefined {
  // No one overload of `replace` takes both forms.
  const replaced = address.replace(pattern, replacement as string);
  return replaced === address ? undefined : replaced;
}

function replace(address: string, { pattern, name }: NamedPath): string | undefined {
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
