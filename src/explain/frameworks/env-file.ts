/** Why a variable that `.env` has did not reach the code. */
import type { Node } from '@babel/types';
import { runnerOf } from '../../syntax/functions';
import { importAt, importOf, importsOf } from '../../syntax/modules';
import { dottedName, isCall, isMember, keyOf, startOf, unwrapped } from '../../syntax/nodes';
import { bindingOf } from '../../syntax/scopes';
import { treeAround } from '../../syntax/tree';
import { sole } from '../code/failing-place';
import { lineWords } from '../code/line-words';
import { basename, dirname, foldersUp } from '../modules/paths';
import { importChain } from '../trail/cycles';
import type { Walk } from '../trail/walk';

const LOADS = /dotenv|loadEnv|@nestjs\/config|@next\/env|['"`/]\.env\b/;

/** Undefined unless a `.env` has the name, and it is known to have been missing at `read`. */
export function envFileAdvice(name: string, read: Node | undefined, walk: Walk): string | undefined {
  const { cwd, envFile, variableNames } = walk.surroundings;
  const set = variableNames();
  const folder = envFolderFor(read, walk);
  const file = envFile(folder);
  if (!set || !file?.names.includes(name)) return undefined;
  const { trees, isComplete } = walk.project.search((text) => LOADS.test(text));
  const loader = sole(trees.flatMap(({ nodes }) => nodes.filter(isLoader)));
  const isHere = folder === cwd;
  if (isHere && !file.isUtf16 && loader && read && isComplete) {
    const remedy = remedyIfLate(loader, read, walk);
    if (remedy)
      return `${name} is in .env, but is read before that file is loaded ${lineWords(loader)}. ${remedy}`;
  }
  if (set.includes(name)) return undefined;
  if (file.isUtf16)
    return `${name} is in .env, but that file is saved as UTF-16. Save it as UTF-8, and see that it is loaded.`;
  if (set.includes(`\ufeff${name}`))
    return `${name} is in .env, but a byte order mark became part of its name. Save the file as UTF-8 without one.`;
  if (!isHere)
    return `${name} is in the .env of ${basename(folder)}/, but the program was started in another folder. Load that file by its full path.`;
  if (isComplete && trees.length === 0 && !file.names.some((other) => set.includes(other)))
    return `${name} is in .env, but nothing has loaded that file. Start Node with --env-file=.env.`;
  return `${name} is in .env, but not in the environment. Load that file before this code runs.`;
}

/** The working directory's, or else the nearest in the package of the code. */
function envFolderFor(read: Node | undefined, { surroundings: { cwd, envFile, list } }: Walk): string {
  const above = read ? foldersUp(dirname(treeAround(read).file.path)) : [];
  const root = above.findIndex((folder) => list(folder)?.includes('package.json'));
  return [cwd, ...above.slice(0, Math.max(root, 0) + 1)].find((folder) => envFile(folder)) ?? cwd;
}

/** `dotenv.config()` or `process.loadEnvFile()` at the top level, for the usual file. */
function isLoader(node: Node): boolean {
  if (!isCall(node) || runnerOf(node).type !== 'Program') return false;
  const callee = unwrapped(node.callee);
  const isUsual = node.arguments.every(
    (one) =>
      one.type === 'ObjectExpression' &&
      one.properties.every((option) => /^(?:quiet|debug|override)$/.test(keyOf(option) ?? '')),
  );
  if (!isUsual || !isMember(callee)) return false;
  if (dottedName(callee) === 'process.loadEnvFile') return true;
  const owner = unwrapped(callee.object);
  const binding = owner.type === 'Identifier' ? bindingOf(owner) : undefined;
  const from = binding ? importOf(binding) : importAt(owner);
  return keyOf(callee) === 'config' && (from?.specifier ?? dottedName(owner)) === 'dotenv';
}

/** Undefined unless the source shows that the read comes first. */
function remedyIfLate(loader: Node, read: Node, walk: Walk): string | undefined {
  const [home, reader] = [treeAround(loader), treeAround(read)];
  if (runnerOf(read).type !== 'Program') return undefined;
  if (home === reader) return startOf(read) < startOf(loader) ? 'Move that line to the top.' : undefined;
  const run = walk.runOfProgram(home.program);
  const first = importsOf(home).find(({ specifier, kind, node }) => {
    const isEarlier =
      kind === 'static' ||
      (kind === 'require' && startOf(node) < startOf(loader) && runnerOf(node).type === 'Program');
    const path = isEarlier && walk.project.resolve(specifier, home.file.path);
    return path && (path === reader.file.path || importChain(path, reader.file.path, run));
  });
  if (!first) return undefined;
  if (first.kind === 'require') return `Move that line above the require ${lineWords(first.node, home)}.`;
  return isCall(loader) && dottedName(loader.callee) === 'process.loadEnvFile'
    ? 'Imports run first, so start Node with --env-file=.env.'
    : `Imports run first, so make "import 'dotenv/config';" the first line of ${basename(home.file.path)}.`;
}
