/** The parts of Mocha that we lean on, and the copy of it that this process runs. */
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** A test or a hook. With `--parallel`, the main process has a plain copy of it. */
export interface Runnable {
  err?: unknown;
  __mocha_id__?: string;
  fullTitle(): string;
  serialize?(): object;
}

export interface Runner {
  fail(this: Runner, runnable: Runnable, thrown: unknown, ...rest: unknown[]): unknown;
  emit(this: Runner, event: string, ...args: unknown[]): boolean;
}

export interface BaseReporter {
  failures: Runnable[];
  epilogue(this: BaseReporter): void;
}

export interface Mocha {
  prototype: {
    loadFilesAsync(this: Mocha['prototype'], ...args: unknown[]): Promise<unknown>;
  };
  Runner: { prototype: Runner };
  reporters: {
    Base: {
      prototype: BaseReporter;
      useColors?: unknown;
      hideDiff?: boolean;
      consoleLog: (...args: unknown[]) => void;
      showDiff?(error: Error): boolean;
      list(failures: Runnable[]): void;
    };
  };
}

const MAIN_FILE = /^(.*)[\\/]lib[\\/]mocha\.c?js$/;
const SCRIPT = /^(.*)[\\/](?:bin[\\/]_?mocha(?:\.js)?|lib[\\/](?:cli[\\/]cli\.js|nodejs[\\/]worker\.c?js))$/;
const WORKER = /[\\/]lib[\\/]nodejs[\\/]worker\.c?js$/;

/** Whether this is one of the processes that `--parallel` starts. */
export function isMochaWorker(): boolean {
  return WORKER.test(process.argv[1] ?? '');
}

/** The copy whose command this is, else one that is loaded, else the project's. A project may hold several. */
export function findMocha(): { mocha: Mocha; version: string } | undefined {
  const load = createRequire(resolve('package.json'));
  const script = process.argv[1] ?? '';
  const folders = [
    SCRIPT.exec(existsSync(script) ? realpathSync(script) : '')?.[1],
    ...Object.keys(load.cache).map((file) => MAIN_FILE.exec(file)?.[1]),
    ...(load.resolve.paths('mocha') ?? []).map((modules) => join(modules, 'mocha')),
  ];
  for (const folder of folders) {
    if (folder === undefined) continue;
    const main = ['lib/mocha.cjs', 'lib/mocha.js'].map((file) => join(folder, file)).find(existsSync);
    const manifest = join(folder, 'package.json');
    if (main === undefined || !existsSync(manifest)) continue;
    const { name, version } = JSON.parse(readFileSync(manifest, 'utf8')) as Record<string, unknown>;
    if (name === 'mocha') return { mocha: load(main) as Mocha, version: String(version) };
  }
  return undefined;
}
