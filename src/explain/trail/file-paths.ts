/** Paths that the source spells out, and the JSON files that are read from them. */
import type { Node } from '@babel/types';
import type { Call } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import { dirname, isAbsolute, join } from '../modules/paths';
import { unseen } from './calls';
import { originsOf } from './expressions';
import { built, constantsOf } from './operators';
import { constantOf, only, OPAQUE, primitive, UNKNOWN, type Origin } from './origin';
import { promiseOf } from './promises';
import type { Run } from './run';

/** For `dirname`, `filename` and `url`. A compiled file ran from another folder than its source's. */
export function ownPath(which: string, at: Node, { walk }: Run): Origin[] {
  const { path } = treeAround(at).file;
  const ranAsItIs = walk.parsed.trace.every(
    (frame) => !frame.path || frame.original.includes(`${frame.file}:`),
  );
  const paths: Record<string, string> = { dirname: dirname(path), filename: path, url: `file://${path}` };
  return Object.hasOwn(paths, which) ? primitive('string', ranAsItIs ? paths[which] : undefined) : UNKNOWN;
}

/** The value of a JSON file, whose records are literals like any other. */
export function jsonAt(path: string, run: Run): Origin[] | undefined {
  const tree = /\.json$/i.test(path) ? run.walk.project.treeAt(path) : undefined;
  const [statement] = tree?.program.body ?? [];
  return statement?.type === 'ExpressionStatement'
    ? originsOf(statement.expression, run.at(statement))
    : undefined;
}

export function resultOfFileCall(name: string, call: Call, run: Run): Origin[] | undefined {
  const parts = call.arguments as Node[];
  const { cwd } = run.walk.surroundings;
  const resolved = (...texts: string[]): string =>
    texts.reduce((base, text) => (isAbsolute(text) ? join(text) : join(base, text)), cwd);
  const text = (make: (...texts: string[]) => string): Origin[] => {
    const texts = constantsOf(parts, run);
    return built(call, parts, run, primitive('string', texts && make(...texts)));
  };
  const path = (): string | undefined => pathOf(parts[0] ? originsOf(parts[0], run) : UNKNOWN);
  const contents = (): Origin[] => {
    const file = path();
    const isText = parts.length > 1;
    if (!isText && file === undefined) return unseen(call, run, OPAQUE);
    const value = { file: file && resolved(file) };
    return unseen(
      call,
      run,
      only(
        isText
          ? { kind: 'primitive', type: 'string', ...value }
          : { kind: 'standard', type: 'Buffer', path: value.file },
      ),
    );
  };
  switch (name) {
    case 'path.join':
      return text(join);
    case 'path.resolve':
      return text(resolved);
    case 'path.dirname':
      return text(dirname);
    case 'process.cwd':
      return primitive('string', cwd);
    case 'url.fileURLToPath':
      return built(call, parts, run, primitive('string', path()?.replace(/^file:\/\//, '')));
    case 'URL': {
      const [relative, base] = constantsOf(parts, run) ?? [];
      const file = base?.startsWith('file://')
        ? join(dirname(base.slice('file://'.length)), relative!)
        : undefined;
      return built(call, parts, run, only({ kind: 'standard', type: 'URL', path: file }));
    }
    case 'fs.readFileSync':
      return contents();
    case 'fs/promises.readFile':
      return promiseOf(call, run, contents);
    case 'JSON.parse': {
      const files = parts.length === 1 ? originsOf(parts[0]!, run).map(fileOf) : [undefined];
      return unseen(
        call,
        run,
        [...new Set(files)].flatMap((file) => (file && jsonAt(file, run)) || UNKNOWN),
      );
    }
    default:
      return undefined;
  }
}

function pathOf(origins: Origin[]): string | undefined {
  const [{ value } = UNKNOWN[0]!] = origins;
  const path =
    origins.length === 1 && value.kind === 'standard' && value.type === 'URL'
      ? value.path
      : constantOf(origins);
  return typeof path === 'string' ? path : undefined;
}

function fileOf({ value }: Origin): string | undefined {
  if (value.kind === 'standard' && value.type === 'Buffer') return value.path;
  return value.kind === 'primitive' ? value.file : undefined;
}
