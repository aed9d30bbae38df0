import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Job } from './graph.ts';

type Step = (dir: string) => Promise<string>;

export interface Result {
  id: string;
  log: string[];
}

const steps: Record<string, Step> = {
  async fetch(dir): Promise<string> {
    await mkdir(join(dir, 'src', 'lib'), { recursive: true });
    await writeFile(join(dir, 'src', 'lib', 'app.txt'), 'hello world');
    return 'fetched';
  },
  async compile(dir): Promise<string> {
    const source = await readFile(join(dir, 'src', 'lib', 'app.txt'), 'utf8');
    await writeFile(join(dir, 'bundle.txt'), source.toUpperCase());
    return 'compiled';
  },
  async check(dir): Promise<string> {
    const bundle = await readFile(join(dir, 'bundle.txt'));
    return `${bundle.length} bytes`;
  },
};

export class Runner {
  readonly #dir: string;

  constructor(dir: string) {
    this.#dir = dir;
  }

  async run(job: Job): Promise<Result> {
    const log: string[] = [];
    for (const name of job.steps) {
      log.push(await steps[name](this.#dir));
    }
    return { id: job.id, log };
  }
}
