/** The names that a `.env` file sets. Its values never leave this module. */
import { readFileSync, statSync } from 'node:fs';
import { LIMITS } from '../resources/limits';
import { decodeText, detectEncoding } from '../text/encoding';

export interface EnvFile {
  names: string[];
  /** As Windows PowerShell saves it. Node's loader does not read that. */
  isUtf16: boolean;
}

/** A quoted value is passed over whole, since a line inside it may look like another entry. */
const ENTRY =
  /^[ \t]*(?:export[ \t]+)?([A-Za-z_]\w{0,79})[ \t]*=[ \t]*(?:"(?:\\.|[^"\\])*"|'[^']*'|`[^`]*`)?/gm;

export function envFileIn(folder: string): EnvFile | undefined {
  try {
    const path = `${folder}/.env`;
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > LIMITS.parsedFile) return undefined;
    const bytes = readFileSync(path);
    const names = [...decodeText(bytes).matchAll(ENTRY)].map(([, name]) => name!);
    return { names, isUtf16: detectEncoding(bytes) !== 'utf-8' };
  } catch {
    return undefined;
  }
}
