import type { Options } from './settings/options';
import { defaultSettings } from './settings/settings';
import { startWith, StyledError } from './styled-error';
import type { StartOptions } from './hosts/reporter';

let shared: PrettyError | undefined;

/** The same class with the defaults of pretty-error 4. */
export class PrettyError extends StyledError {
  constructor(options: Options = {}) {
    super(options, defaultSettings(true));
  }

  static override start(options: Options & StartOptions = {}): PrettyError {
    return startWith((shared ??= new PrettyError()), options);
  }
}
