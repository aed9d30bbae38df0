import { spawnSync } from 'node:child_process';

/** Nothing of the shell's: NODE_EXTRA_CA_CERTS alone doubles Node's start-up and hides every difference. */
export const CLEAN = { PATH: process.env.PATH, FORCE_COLOR: '1' };

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs each contender once a round, starting with another each time, so that a busy moment costs them all
 * alike. A contender gives its own time. Returns the medians, after some rounds of warm-up.
 */
export async function interleave(contenders, rounds, warmUp = 2) {
  const names = Object.keys(contenders);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const time = await contenders[name]();
      if (round >= warmUp) times[name].push(time);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(times[name])]));
}

/** A contender that gives the milliseconds for one `work(input)`, over a batch of new inputs. */
export function batch(size, makeInput, work) {
  return async () => {
    const inputs = Array.from({ length: size }, () => makeInput());
    const start = performance.now();
    for (const input of inputs) {
      const result = work(input);
      // Joins a lazily built string, as writing it would.
      if (Buffer.byteLength(result instanceof Promise ? await result : result) === 0)
        throw new Error('nothing was drawn');
    }
    return (performance.now() - start) / size;
  };
}

/** A contender that gives the milliseconds for a whole Node process, which must end with `status`. */
export function wholeProcess(args, status, options) {
  return () => {
    const start = performance.now();
    const result = spawnSync(process.execPath, args, { env: CLEAN, cwd: import.meta.dirname, ...options });
    if (result.status !== status)
      throw new Error(`node ${args.join(' ')} ended with ${result.status}: ${result.stderr}`);
    return performance.now() - start;
  };
}

export function ms(time) {
  return `${Number(time.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 })} ms`;
}
