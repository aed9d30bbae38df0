/** Node closes inherited file descriptors in a child, where a shell passes them on, as in `run -- node app.js 3<file`. */
import { constants, fstatSync, lstatSync, readdirSync, type Stats } from 'node:fs';

export type Stdio = ('inherit' | 'ignore' | number)[];

/** Call it before this process opens anything, `process.stdout` included: what is open is then inherited, or Node's own. */
export function inheritedStdio(): Stdio {
  const stdio: Stdio = ['inherit', 'inherit', 'inherit'];
  const open = openDescriptors();
  for (const [descriptor, stats] of open) {
    if (isNodesOwn(descriptor, stats, open)) continue;
    while (stdio.length < descriptor) stdio.push('ignore');
    stdio[descriptor] = descriptor;
  }
  return stdio;
}

/** Those above 2, lowest first. */
function openDescriptors(): Map<number, Stats> {
  const open = new Map<number, Stats>();
  let numbers: number[];
  try {
    numbers = readdirSync('/dev/fd').map(Number);
  } catch {
    // Windows has no such list.
    return open;
  }
  for (const descriptor of numbers.filter((number) => number > 2).sort((a, b) => a - b)) {
    try {
      open.set(descriptor, fstatSync(descriptor));
    } catch {
      // It was the descriptor that read the list.
    }
  }
  return open;
}

/**
 * An event loop opens a poller first, and then pipes of which it holds both ends. GNU make hands down both ends of
 * a pipe too, but at numbers that were taken before Node started.
 */
function isNodesOwn(descriptor: number, stats: Stats, open: Map<number, Stats>): boolean {
  if (isEventSource(stats)) return true;
  if (!stats.isFIFO()) return false;
  // Elsewhere a poller reads as a pipe, and the two ends of a pipe cannot be matched.
  if (process.platform !== 'linux') return true;
  const others = [...open].filter(([number]) => number !== descriptor);
  const afterPoller = others.some(([number, other]) => number < descriptor && isEventSource(other));
  const samePipe = others.filter(([, other]) => other.isFIFO() && other.ino === stats.ino);
  return afterPoller && samePipe.some(([number]) => isWritable(number) !== isWritable(descriptor));
}

function isWritable(descriptor: number): boolean {
  return (lstatSync(`/dev/fd/${descriptor}`).mode & constants.S_IWUSR) !== 0;
}

/** An epoll, eventfd or io_uring descriptor has no file type. */
function isEventSource({ mode }: Stats): boolean {
  return (mode & constants.S_IFMT) === 0;
}
