/** A stack that Node has mapped no longer names the scripts that ran, so they are looked for by their maps. */
import { basename } from 'node:path';
import { BoundedCache } from '../resources/bounded-cache';
import { modules } from '../resources/dependencies';
import { withoutBom } from '../text/encoding';
import { normalisePath } from '../trace/call-site';
import { packagesIn } from '../trace/frame';
import { scriptsWithMaps } from './loaded-scripts';
import type { MapSource } from './source-map';

/** By the original's path, with '' for none. A script is loaded before a frame can name its original. */
const builtFiles = new BoundedCache<string, string>(1000);

/** The first of some scripts whose map, as Node holds it, lists an original. */
export function loadedByNode(
  path: string,
  scripts: readonly string[],
): { source: MapSource; script: string } | undefined {
  for (const script of scripts) {
    const payload = modules().findSourceMap(script)?.payload;
    const index = payload?.sources.findIndex((source) => normalisePath(source) === path) ?? -1;
    if (index < 0) continue;
    const content = payload?.sourcesContent?.[index];
    const text = typeof content === 'string' ? withoutBom(content) : undefined;
    return { source: { written: path, path, text, ignored: false }, script };
  }
  return undefined;
}

/** The script that an original was built into. `required` lacks ES modules, which only V8 can list. */
export function builtFileOf(path: string, required: () => string[]): string | undefined {
  const among = (scripts: string[]): string | undefined =>
    loadedByNode(path, likeliestFirst(scripts, path))?.script;
  const script =
    builtFiles.get(path) ??
    builtFiles.set(path, normalisePath(among(required()) ?? among(scriptsWithMaps()) ?? ''));
  return script || undefined;
}

/** Node decodes a whole map when it is asked for one, and an app may have loaded thousands. */
function likeliestFirst(scripts: string[], path: string): string[] {
  const stem = `${basename(path).split('.', 1)[0]}.`;
  const likely = scripts.filter(
    (script) => basename(script).startsWith(stem) || packagesIn(normalisePath(script)).length === 0,
  );
  return [...new Set([...likely, ...scripts])];
}
