/** Node's own modules, and their exports. */
import { modules } from '../../resources/dependencies';

/** Node 20 leaves these out of its list, since they load only with the prefix. */
const PREFIXED = ['test', 'test/reporters', 'sqlite', 'sea'];

/** Those that load with no warning and change nothing, unlike `punycode`, `wasi`, `sqlite`, `domain` or `repl`. */
const QUIET = new Set(
  `assert assert/strict async_hooks buffer child_process console crypto dgram diagnostics_channel dns dns/promises
  events fs fs/promises http http2 https module net os path path/posix path/win32 perf_hooks process querystring
  readline readline/promises stream stream/consumers stream/promises stream/web string_decoder test timers
  timers/promises tls tty url util util/types v8 vm worker_threads zlib`.split(/\s+/),
);

/** The names that load without `node:`. */
export function bareNodeModules(): string[] {
  return modules().builtinModules.filter((name) => !/^(?:_|node:)/.test(name));
}

/** The names that can follow `node:`. */
export function prefixedNodeModules(): string[] {
  return [...bareNodeModules(), ...PREFIXED.filter((name) => modules().isBuiltin(`node:${name}`))];
}

export function nodeExports(specifier: string): string[] | undefined {
  const name = specifier.replace(/^node:/, '');
  if (!QUIET.has(name) || !modules().isBuiltin(specifier)) return undefined;
  try {
    // Keys alone, since a deprecated export warns when it is read.
    return Object.keys(modules().createRequire('/')(`node:${name}`)).filter((key) => !key.startsWith('_'));
  } catch {
    // Node can be built without some of them.
    return undefined;
  }
}
