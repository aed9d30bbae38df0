/** The copy of Jest that is running. pnpm does not let a project, or this package, require Jest's parts by name. */
import { createRequire } from 'node:module';
import { join } from 'node:path';

const RUNNER = /[\\/]jest-runner[\\/]build[\\/]/;

let load: NodeJS.Require | undefined;

/** Loads one of the packages that jest-runner depends on. */
export function fromJest<Exports>(name: string): Exports {
  load ??= createRequire(
    Object.keys(require.cache).find((path) => RUNNER.test(path)) ?? join(process.cwd(), 'package.json'),
  );
  return load(name) as Exports;
}

export function jestVersion(): string {
  return fromJest<{ version: string }>('jest-runner/package.json').version;
}

/** Jest's own chalk knows of `--colors`, and of the terminal that a worker's parent has. */
export function jestHasColors(): boolean {
  return fromJest<{ level: number }>('chalk').level > 0;
}
