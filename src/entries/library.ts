/** All that the entries need, so that they share one copy of it. */
export { Fragment, h } from '../document/h';
export { Diagnostic } from '../explain/diagnostic';
export { PrettyError } from '../api/pretty-error';
export { css } from '../style/sheet';
export { ThemeError } from '../style/theme-error';
export { StyledError } from '../api/styled-error';
