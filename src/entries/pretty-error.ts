/** The entry for programs written against pretty-error 4. */
import * as library from './library';
import type * as types from './types';

const PrettyError = Object.assign(library.PrettyError, { default: library.PrettyError });
type PrettyError = library.PrettyError;

declare namespace PrettyError {
  type ConfigObject = types.Options;
  type Callback = types.SkipCallback;
  type ParsedError = types.ParsedError;
}

export = PrettyError;
