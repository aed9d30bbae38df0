/** The preload of `styled-error run`. */
import { preloadForRun } from '../hosts/run-preload';

preloadForRun({ values: false });
