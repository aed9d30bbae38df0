/** The secrets among the environment's variables. Each access to one is a call into Node, and a search of them all. */
import { isSameList } from '../resources/same-list';
import { KnownValues } from './known-values';
import { combined, type Secrets } from './secrets';

export type Environment = Readonly<Record<string, string | undefined>>;

export const NO_ENVIRONMENT: Environment = {};

/** For this long, in milliseconds, a variable that has no secret name and holds no URL is taken not to have become one. */
const TRUSTED = 1000;

/** What is known to be secret before any error is read. Reports share it until the environment changes. */
export interface Baseline {
  /** Words that are never secrets. */
  ordinary: ReadonlySet<string>;
  values: KnownValues;
  /** Masks by the configured rules and by `values`. */
  secrets: Secrets;
}

const baselines = new WeakMap<Secrets, Baseline & { found: EnvironmentSecrets; cwd: string }>();

export function environmentBaseline(configured: Secrets, environment: Environment, cwd: string): Baseline {
  const last = baselines.get(configured);
  if (last?.cwd === cwd && last.found.areCurrent(environment)) return last;
  const found = new EnvironmentSecrets(environment, configured);
  // Caches know these secrets by their identity.
  if (last?.cwd === cwd && isSameList(last.found.values, found.values)) return Object.assign(last, { found });
  // A development password is often the project's name, which is in the path of every frame.
  const ordinary = new Set(cwd.split('/'));
  const values = new KnownValues(ordinary);
  for (const value of found.values) values.add(value);
  const secrets =
    values.count === 0 ? configured : combined(configured, configured.find, (text) => values.rangesIn(text));
  const baseline = { found, cwd, ordinary, values, secrets };
  baselines.set(configured, baseline);
  return baseline;
}

class EnvironmentSecrets {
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
      if (isUrl) for (const { start, end } of secrets.find(value)) this.values.push(value.slice(start, end));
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
