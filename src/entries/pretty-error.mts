/** The same entry for `import`. */
import PrettyError from './pretty-error.js';

export const { start, stop } = PrettyError;
export default PrettyError;
