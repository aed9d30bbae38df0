import type { Explainer, Surroundings } from '../explainer';
import { addressOf, cutConnection, takenAddress } from './connections';
import { missingCommand } from './missing-command';
import { missingPath } from './missing-path';
import { ranInNode, systemCallOf, type SystemCall } from './system-call';

const isSpawn = ({ syscall }: SystemCall): boolean => syscall?.startsWith('spawn') ?? false;

const HINTS: Record<string, (call: SystemCall, surroundings: Surroundings) => string | undefined> = {
  EADDRINUSE: takenAddress,
  ECONNREFUSED: (call) => addressOf(call) && `nothing is listening on ${addressOf(call)}.`,
  ECONNRESET: cutConnection,
  ETIMEDOUT: (call) =>
    isSpawn(call)
      ? 'the command ran for longer than its timeout option allows, and was killed.'
      : addressOf(call) && `${addressOf(call)} did not answer. Check the address, and any firewall between.`,
  ENOTFOUND: ({ host }) =>
    host && `DNS has no address for ${host}. Check its spelling, and that it is a bare host name.`,
  EAI_AGAIN: ({ host }) => host && `no DNS server answered for ${host}. Check the network connection.`,
  ENOENT: (call, surroundings) => (isSpawn(call) ? missingCommand : missingPath)(call, surroundings),
  EISDIR: folderForFile,
  EEXIST: ({ syscall, path }, { list, foreign }) =>
    syscall === 'mkdir' && path && !foreign && list(path)
      ? 'pass { recursive: true }, which accepts a folder that is already there.'
      : undefined,
  ENOTEMPTY: ({ syscall, parsed }) =>
    syscall === 'rmdir' && ranInNode(parsed, /\brmdirSync$/) && !ranInNode(parsed, /rimraf|rmSync/)
      ? 'to remove the folder with all that is in it, use fs.rmSync(folder, { recursive: true }).'
      : undefined,
  EXDEV: ({ syscall }) =>
    syscall === 'rename' ? 'rename cannot move to another file system. Copy it, then remove it.' : undefined,
  ENOBUFS: (call) =>
    isSpawn(call) ? 'the output is larger than the maxBuffer option. Raise it, or use spawn().' : undefined,
  EACCES: deniedAccess,
  EPERM: deniedAccess,
  EMFILE: () => 'close files and sockets when done, open fewer at once, or raise the limit with "ulimit -n".',
  ENFILE: () => 'the whole system is out of file handles. Look for a process that leaks them.',
  ERR_REQUIRE_ASYNC_MODULE: () =>
    'a module that awaits at its top level can only be loaded with "await import(...)".',
};

/** A line for the commonest of Node's codes. */
export const systemHints: Explainer = {
  name: 'system-hints',
  explain(parsed, surroundings) {
    const { code, cause } = parsed;
    // A client that wraps a system error copies its code, and one hint is enough.
    if (typeof code !== 'string' || !Object.hasOwn(HINTS, code) || cause?.code === code) return undefined;
    const hint = HINTS[code]!(systemCallOf(parsed), surroundings);
    return hint ? { hints: [hint] } : undefined;
  },
};

function folderForFile({ syscall, writing }: SystemCall): string | undefined {
  if (writing) return "the path names a folder. Add the file's name to it.";
  if (syscall !== 'read') return undefined;
  return "a folder cannot be read as a file. If the path comes from readdir, skip folders: pass { withFileTypes: true } and test each entry's isFile().";
}

function deniedAccess(call: SystemCall): string | undefined {
  const { syscall, path, port } = call;
  if (syscall === 'listen' && Number(port) < 1024)
    return `port ${port} is for privileged users. Choose one from 1024 up.`;
  if (path === undefined) return undefined;
  if (isSpawn(call)) return `${path} is not executable. "chmod +x" makes it so.`;
  return `check the owner and mode of ${path} and of its folder against the user that runs this.`;
}
