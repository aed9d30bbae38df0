/** The same entry for `import`. */
import Environment from './jest.js';

export const { withStyledError } = Environment;
export default Environment;
