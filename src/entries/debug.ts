/** The preload, and the values at each throw. Both are bundles of their own. */
import type * as Values from '../capture/watch';
import { savedAsyncStacks } from '../settings/saved-async-stacks';

require('./start.js');
(require('./values.js') as typeof Values).watchThrows(savedAsyncStacks());
