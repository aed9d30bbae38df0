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

// `export =` can carry types only in a namespace.
declare namespace StyledError {
  type StyledError = library.StyledError;
  type Diagnostic = library.Diagnostic;
  type ThemeError = library.ThemeError;
  type Attributes = types.Attributes;
  type Component<Props = never> = types.Component<Props>;
  type Content = types.Content;
  type Details = types.Details;
  type DiagnosticOptions = types.DiagnosticOptions;
  type Label = types.Label;
  type Position = types.Position;
  type Problem = types.Problem;
  type Snippet = types.Snippet;
  type Surroundings = types.Surroundings;
  type DiffRow = types.DiffRow;
  type Element = types.Element;
  type ElementLiteral = types.ElementLiteral;
  type FilterCallback = types.FilterCallback;
  type Frame = types.Frame;
  type Middleware = types.Middleware;
  type MiddlewareOptions = types.MiddlewareOptions;
  type Options = types.Options;
  type Origin = types.Origin;
  type ParsedError = types.ParsedError;
  type ParsedErrorFilter = types.ParsedErrorFilter;
  type Plugin = types.Plugin;
  type ResponseOptions = types.ResponseOptions;
  type Sheet = types.Sheet;
  type SkipCallback = types.SkipCallback;
  type StartOptions = types.StartOptions;
  type StyleBlock = types.StyleBlock;
  type StyleDeclarations = types.StyleDeclarations;
  type StyleInput = types.StyleInput;
  type StyleObject = types.StyleObject;
  type ThemeName = types.ThemeName;
  type ThemeProblem = types.ThemeProblem;
}

export = StyledError;
