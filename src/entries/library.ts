/** All that the entries need, built into one file so that they share one copy of it and load little. */
export { Fragment, h } from '../document/h';
export { Diagnostic } from '../explain/diagnostic';
export { PrettyError } from '../api/pretty-error';
export { css } from '../style/sheet';
export { ThemeError } from '../style/theme-error';
export { StyledError } from '../api/styled-error';
/** @internal For the preload's report. */
export { compileStyle, compileTheme } from '../style/compile';
