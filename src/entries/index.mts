/** The entry for `import`: the same objects as `require` gives. */
import entry from './index.js';

export type * from './types.js';
export type StyledError = entry.StyledError;
export type Diagnostic = entry.Diagnostic;
export type ThemeError = entry.ThemeError;

export const StyledError: typeof entry = entry;
export const { start, stop, css, h, Diagnostic, Fragment, ThemeError } = entry;
export default StyledError;
