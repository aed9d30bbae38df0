import { basename, dirname, join } from 'node:path';
import { normalisePath } from '../trace/call-site';
import type { SourceFiles } from './files';
import { manifestIn } from './manifest';
import type { MapSource } from './source-map';

/** `webpack://NAMESPACE/./FILE?HASH`, where the namespace is a package's name or nothing. */
const WEBPACK_URL = /^webpack:\/\/(?:@[^/]*\/)?[^/]*\/([^?]+)/;

export function isWebpackUrl(path: string): boolean {
  return WEBPACK_URL.test(path);
}

/**
 * The file that a `webpack:` URL stands for. The URL starts from a folder that the map does not record, so
 * this looks from the bundle upwards, as far as the bundle's own package: a library's `src/index.js` is not
 * the app's. Where the map has the text, the file must have the same.
 */
export function fileBehindWebpackUrl(
  { written, text }: Pick<MapSource, 'written' | 'text'>,
  bundle: string,
  files: SourceFiles,
): string | undefined {
  const relative = WEBPACK_URL.exec(written)?.[1];
  if (relative === undefined) return undefined;
  for (let folder = dirname(bundle); basename(folder) !== 'node_modules'; folder = dirname(folder)) {
    const file = files.source(join(folder, relative));
    if (file && (text === undefined || text === file.text)) return normalisePath(file.path);
    if (folder === dirname(folder) || isPackageRoot(folder, files)) break;
  }
  return undefined;
}

/** An output folder often has a package.json that only sets its `type`. */
function isPackageRoot(folder: string, files: SourceFiles): boolean {
  const read = (path: string): string | undefined => files.json(path)?.text;
  const manifest = manifestIn(folder, read);
  // One that is broken may still be a package's.
  if (!manifest) return Boolean(read(join(folder, 'package.json')));
  return ['name', 'private', 'dependencies', 'devDependencies'].some((key) => key in manifest);
}
