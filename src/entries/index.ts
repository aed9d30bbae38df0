/** The entry for `require`: the class itself, with the named exports on it. */
import * as library from './library';
import type * as types from './types';

const { css, Diagnostic, Fragment, h, ThemeError } = library;
const named = {
  StyledError: library.StyledError,
  default: library.StyledError,
  css,
  Diagnostic,
  Fragment,
  h,
  ThemeError,
};

const StyledError = Object.assign(library.StyledError, named);
type StyledError = library.StyledError;

// `export =` can carry types only in a namespace. The build adds those of types.ts that take no parameter.
declare namespace StyledError {
  type StyledError = library.StyledError;
  type Diagnostic = library.Diagnostic;
  type ThemeError = library.ThemeError;
  type Component<Props = never> = types.Component<Props>;
}

export = StyledError;
