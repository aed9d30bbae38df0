/** `plugins: [styledError()]` in Vitest's configuration. */
import { join } from 'node:path';
import { VALUES_KEY } from '../hosts/runners/vitest-tasks';

declare namespace styledError {
  interface Options {
    /** With `false`, no variables are captured, and no inspector session is opened in the workers. */
    values?: boolean;
  }

  /** As much of Vite's `Plugin` as this is, so that these types need no other package. */
  interface Plugin {
    name: string;
    config(): object;
  }
}

/** A plugin of the root reaches no project that has its own configuration, but its global setup reaches all. */
function styledError({ values = true }: styledError.Options = {}): styledError.Plugin {
  if (typeof values !== 'boolean')
    throw new TypeError('The option "values" of styled-error/vitest must be true or false.');
  return {
    name: 'styled-error',
    config: () => ({
      test: { globalSetup: [join(__dirname, 'vitest-setup.mjs')], provide: { [VALUES_KEY]: values } },
    }),
  };
}

export = styledError;
