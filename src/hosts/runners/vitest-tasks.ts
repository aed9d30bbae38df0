/** What passes between Vitest's workers and its main process. */

/** Vitest's plain copy of an error. */
export interface ErrorCopy {
  [field: string]: unknown;
  name?: string;
  message?: string;
  stack?: string;
  diff?: string;
}

/** A test, a suite or a file. */
export interface Task {
  name: string;
  concurrent?: boolean;
  tasks?: Task[];
  result?: {
    state: string;
    errors?: ErrorCopy[];
    /** One for each error. On the error or in `meta`, it would be written to JUnit and JSON files. */
    styledErrorReports?: (string | undefined)[];
  };
}

/** What a worker cannot find out for itself. */
export interface Terminal {
  colors: boolean;
  width: number | undefined;
}

/** The keys for Vitest's `provide` and `inject`. */
export const TERMINAL_KEY = 'styled-error:terminal';
export const VALUES_KEY = 'styled-error:values';
