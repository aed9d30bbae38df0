/** The preload of `styled-error run --debug`. */
import { preloadForRun } from '../hosts/run-preload';

preloadForRun({ values: true });
