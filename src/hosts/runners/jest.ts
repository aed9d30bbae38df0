/** Adds our reports to one of Jest's test environments. */
import { JestFile, type CircusEvent, type CircusState } from './jest-file';
import { fromJest, jestVersion } from './jest-install';
import { standAside } from './session';

/** A class such as the `TestEnvironment` of jest-environment-node or jest-environment-jsdom. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript's form for any constructor
export type EnvironmentClass = new (...args: any[]) => { teardown(): Promise<void> };

interface Config {
  projectConfig?: { detectLeaks?: boolean };
  globalConfig: { noStackTrace?: boolean; reporters?: [name: string, options: unknown][] };
}

interface Environment {
  global: typeof globalThis;
  handleTestEvent?(event: CircusEvent, state: CircusState): unknown;
  teardown(): Promise<void>;
}

type Constructor = new (config: Config, context: unknown) => Environment;

const OLDEST_JEST = 29;
const WRAPPED = Symbol.for('styled-error.jest');

/** Gives a subclass of a Jest environment, in which failing tests get styled-error's report. */
export function withStyledError<Base extends EnvironmentClass>(base: Base): Base {
  if (typeof base !== 'function' || typeof base.prototype?.teardown !== 'function')
    throw new TypeError(
      "withStyledError() takes the class of a Jest environment, such as require('jest-environment-jsdom').TestEnvironment.",
    );
  return WRAPPED in base ? base : (subclassOf(base as unknown as Constructor) as unknown as Base);
}

function subclassOf(Base: Constructor): Constructor {
  return class StyledErrorEnvironment extends Base {
    static readonly [WRAPPED] = true;
    readonly #file: JestFile | undefined;

    constructor(config: Config, context: unknown) {
      super(config, context);
      const file = follow(config, this.global);
      this.#file = file;
      // A base class may have its handler as a field, which would hide a method of ours.
      const own = Object.hasOwn(this, 'handleTestEvent') && this.handleTestEvent.bind(this);
      if (own) this.handleTestEvent = (event, state) => this.#after(own(event, state), event, state);
    }

    override handleTestEvent(event: CircusEvent, state: CircusState): unknown {
      return this.#after(super.handleTestEvent?.(event, state), event, state);
    }

    override teardown(): Promise<void> {
      safely(() => this.#file?.close());
      return super.teardown();
    }

    /** The base's handler goes first, and so sees each error as it was thrown. */
    #after(handled: unknown, event: CircusEvent, state: CircusState): unknown {
      const hear = (): void => safely(() => this.#file?.hear(event, state));
      if (handled && event.name === 'run_finish') return Promise.resolve(handled).then(hear);
      hear();
      return handled;
    }
  };
}

function follow({ globalConfig, projectConfig }: Config, global: typeof globalThis): JestFile | undefined {
  let file: JestFile | undefined;
  safely(() => {
    const version = jestVersion();
    if (Number.parseInt(version) < OLDEST_JEST)
      return standAside('jest', `it needs Jest ${OLDEST_JEST} or later, and this is ${version}.`);
    // Our report is a stack trace, too.
    if (globalConfig.noStackTrace) return;
    const jestAnnotates = globalConfig.reporters?.some(([name]) => name === 'github-actions');
    // With values on, Jest takes the file's context for a leak, and fails the file.
    file = new JestFile(global, { annotates: !jestAnnotates, hasValues: !projectConfig?.detectLeaks });
  });
  return file;
}

/** A fault of ours must not fail a test. */
function safely(action: () => void): void {
  try {
    action();
  } catch (error) {
    standAside('jest', `it failed, so Jest prints its own report (${String(error).split('\n')[0]}).`);
  }
}

/** Outside a project with Jest, the entry still loads, and says what is missing if it is used. */
export function nodeEnvironment(): EnvironmentClass {
  try {
    const loaded = fromJest<{ TestEnvironment?: EnvironmentClass }>('jest-environment-node');
    // Until Jest 28, the module was the class.
    return loaded.TestEnvironment ?? (loaded as EnvironmentClass);
  } catch (cause) {
    return class {
      constructor() {
        throw new Error('styled-error/jest could not load jest-environment-node. Is Jest installed?', {
          cause,
        });
      }
      async teardown(): Promise<void> {}
    };
  }
}
