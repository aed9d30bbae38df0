import type { ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { nearFile } from '../modules/near-file';
import { basename, dirname, isAbsolute, join, specifierFor, withSlashes } from '../modules/paths';
import { suggestion } from '../../text/slips';

/** The fields of a system error that a hint can name. */
interface Facts {
  syscall?: string;
  path?: string;
  dest?: string;
  host?: string;
  port?: string;
  /** Whether Node's own frames show a write. A read and a write both fail in `open`. */
  writing: boolean;
}

const address = ({ host, port }: Facts): string | undefined =>
  host && port ? (host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`) : host;

const HINTS: Record<string, (facts: Facts, surroundings: Surroundings) => string | undefined> = {
  EADDRINUSE: ({ port, host }) =>
    port
      ? `another process is listening on port ${port}. Stop it, or choose another port.`
      : host && `${host} is taken, or was left behind by a process that has ended.`,
  ECONNREFUSED: (facts) => address(facts) && `nothing is listening on ${address(facts)}.`,
  ECONNRESET: () => 'the other side closed the connection early. Its own log may say why.',
  ETIMEDOUT: (facts) =>
    address(facts) && `${address(facts)} did not answer. Check the address, and any firewall between.`,
  ENOTFOUND: ({ host }) =>
    host && `DNS has no address for ${host}. Check its spelling, and that it is a bare host name.`,
  EAI_AGAIN: ({ host }) => host && `no DNS server answered for ${host}. Check the network connection.`,
  ENOENT: (facts, surroundings) => misspeltFile(facts, surroundings) ?? missingFile(facts),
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
    const hint = hintFor(parsed, surroundings);
    return hint ? { hints: [hint] } : undefined;
  },
};

function hintFor(
  { code, properties, cause, trace }: ParsedError,
  surroundings: Surroundings,
): string | undefined {
  // A client that wraps a system error copies its code, and one hint is enough.
  if (typeof code !== 'string' || !Object.hasOwn(HINTS, code) || cause?.code === code) return undefined;
  const text = (key: string): string | undefined => {
    const value = properties[key];
    return typeof value === 'string' || (typeof value === 'number' && value > 0) ? String(value) : undefined;
  };
  const [syscall, path, dest, port] = ['syscall', 'path', 'dest', 'port'].map(text);
  const host = text('hostname') ?? text('address');
  const writing = trace.some(
    ({ origin, what }) => origin === 'runtime' && /(?:write|append)File/.test(what ?? ''),
  );
  return HINTS[code]!({ syscall, path, dest, port, host, writing }, surroundings);
}

function misspeltFile(
  { syscall, path, dest, writing }: Facts,
  surroundings: Surroundings,
): string | undefined {
  const { cwd, foreign, culprit, list } = surroundings;
  // What is being made has no neighbour to be mistaken for, and a command is looked up on PATH.
  if (path === undefined || writing || /^(?:spawn|mk|symlink)/.test(syscall ?? '')) return undefined;
  const written = withSlashes(path);
  const absolute = isAbsolute(written);
  // A log does not say what its working directory was.
  if (foreign && !absolute) return undefined;
  const near = nearFile(absolute ? written : join(cwd, written), list);
  if (near !== undefined) {
    if (absolute) return suggestion(near);
    const relative = specifierFor(near, cwd);
    return suggestion(written.startsWith('./') ? relative : relative.replace(/^\.\//, ''));
  }
  if (absolute || dest !== undefined || culprit?.origin !== 'app' || !culprit.path) return undefined;
  const beside = join(dirname(culprit.path), written);
  if (beside === join(cwd, written) || !list(dirname(beside))?.includes(basename(beside))) return undefined;
  return `${suggestion(beside)} A relative path starts at the working directory, not at the script.`;
}

function missingFile({ syscall, path, dest, writing }: Facts): string | undefined {
  if (path === undefined) return undefined;
  if (dest !== undefined) return `both ${path} and the folder of ${dest} must exist.`;
  if (syscall?.startsWith('spawn'))
    return `"${path}" is not installed or not on PATH, or the cwd given for it does not exist.`;
  if (!/^(?:[/\\]|[a-z]:)/i.test(path))
    return `"${path}" is looked up from the working directory, not from the script's folder.`;
  return writing
    ? `check each folder on the way to ${path}. Writing a file does not create its folder.`
    : `check the spelling of ${path}, and that each folder on the way exists.`;
}

function deniedAccess({ syscall, path, port }: Facts): string | undefined {
  if (syscall === 'listen' && Number(port) < 1024)
    return `port ${port} is for privileged users. Choose one from 1024 up.`;
  if (path === undefined) return undefined;
  if (syscall?.startsWith('spawn')) return `${path} is not executable. "chmod +x" makes it so.`;
  return `check the owner and mode of ${path} and of its folder against the user that runs this.`;
}
