/** The preload, and the values at each throw. Both are bundles of their own. */
import type * as Values from '../capture/watch';

require('./start.js');
(require('./values.js') as typeof Values).watchThrows();
