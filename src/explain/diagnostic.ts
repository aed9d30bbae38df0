import { DETAILS, type Details } from '../trace/details';

export interface DiagnosticOptions extends Details {
  code?: string | number;
  cause?: unknown;
}

/** An error that carries its own explanation. */
export class Diagnostic extends Error {
  declare code?: string | number;

  constructor(message?: string, options: DiagnosticOptions = {}) {
    const { code, cause, ...details } = options ?? {};
    super(message, cause === undefined ? undefined : { cause });
    if (code !== undefined) this.code = code;
    Object.defineProperty(this, DETAILS, { value: details, writable: true, configurable: true });
  }
}
