/** The secrets among the environment's variables. Each access to one is a call into Node, and a search of them all. */
import { isSameList } from '../resources/same-list';
import type { Secrets } from './secrets';

export type Environment = Readonly<Record<string, string | undefined>>;

export const NO_ENVIRONMENT: Environment = {};

/** For this long, in milliseconds, a variable that has no secret name and holds no URL is taken not to have become one. */
const TRUSTED = 1000;

export class EnvironmentSecrets {
  readonly values: string[] = [];
  readonly #names: PropertyKey[];
  readonly #watched: [name: string, value: string][] = [];
  readonly #since = Date.now();

  constructor(environment: Environment, secrets: Secrets) {
    this.#names = Reflect.ownKeys(environment);
    for (const name of this.#names) {
      if (typeof name !== 'string') continue;
      const value = environment[name] ?? '';
      const [isSecret, isUrl] = [secrets.isKey(name) && name !== 'PWD', value.includes('://')];
      if (isSecret) this.values.push(value);
      if (isUrl) for (const range of secrets.find(value)) this.values.push(value.slice(...range));
      if (isSecret || isUrl) this.#watched.push([name, value]);
    }
  }

  areCurrent(environment: Environment): boolean {
    return (
      Math.abs(Date.now() - this.#since) < TRUSTED &&
      isSameList(this.#names, Reflect.ownKeys(environment)) &&
      this.#watched.every(([name, value]) => environment[name] === value)
    );
  }
}
