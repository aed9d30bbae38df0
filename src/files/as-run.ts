/** Whether a file on disk is still the code that this process runs. */
import { statSync, type Stats } from 'node:fs';
import { withoutBom } from '../text/encoding';
import { normalisePath } from '../trace/call-site';
import type { SourceFile } from './files';
import { loadedScripts, type LoadedScript } from './loaded-scripts';

const answers = new WeakMap<SourceFile, boolean>();

let startOfProcess: number | undefined;

/** Spares a crash the first use of `performance`, which loads a dozen of Node's modules. */
export function noteStartOfProcess(time: number): void {
  startOfProcess = time;
}

export function isAsLoaded(file: SourceFile): boolean {
  if (!answers.has(file)) answers.set(file, predatesProcess(file) || matchesScripts(file));
  return answers.get(file)!;
}

/** For a map that does not carry its sources, their times are all that can tell a stale build. */
export function isBuiltFrom(script: SourceFile, original: SourceFile): boolean {
  return (statsOf(original)?.mtimeMs ?? Infinity) <= (statsOf(script)?.mtimeMs ?? 0);
}

/** A checkout can change the ends of lines, which moves no line or column. */
export function isSameText(one: string, other: string): boolean {
  return one === other || one.replaceAll('\r\n', '\n') === other.replaceAll('\r\n', '\n');
}

function statsOf({ path }: SourceFile): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** By `ctime`, since a copy or an archive can set `mtime` back. */
function predatesProcess(file: SourceFile): boolean {
  return (statsOf(file)?.ctimeMs ?? Infinity) < (startOfProcess ?? performance.timeOrigin);
}

/** A stack does not say which version of a reloaded file it is from, so all must match. */
function matchesScripts(file: SourceFile): boolean {
  const scripts = loadedScripts(normalisePath(file.path));
  return scripts.length > 0 && scripts.every((script) => isMadeOf(script, file));
}

function isMadeOf(script: LoadedScript, { path, text }: SourceFile): boolean {
  const ran = withoutBom(script.text);
  if (ran === text || isStripped(ran, text, path)) return true;
  return inlineSources(script.mapUrl).some(
    (source) => typeof source === 'string' && withoutBom(source) === text,
  );
}

/** Node writes spaces over types, with a `;` or a moved bracket where the grammar needs one, and names the file. */
export function isStripped(ran: string, text: string, path: string): boolean {
  if (!/\.[cm]?ts$/i.test(path) || !/^(?:\s*\/\/# sourceURL=.*)?$/.test(ran.slice(text.length).trim()))
    return false;
  for (let at = 0; at < text.length; at++)
    if (ran[at] !== text[at] && !/[\s;()]/.test(ran[at] ?? '')) return false;
  return true;
}

/** A test runner or a loader compiles a file under its own name, with the map inline. */
function inlineSources(mapUrl = ''): unknown[] {
  const head = /^data:[^,]*;base64,/.exec(mapUrl)?.[0];
  try {
    return head
      ? [...JSON.parse(Buffer.from(mapUrl.slice(head.length), 'base64').toString()).sourcesContent]
      : [];
  } catch {
    return [];
  }
}
