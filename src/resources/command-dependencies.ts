/** What only the command needs. It stands apart so that an app's bundle does without it. */
import { once } from './dependencies';

export const crossSpawn = once<typeof import('cross-spawn')>(() => require('cross-spawn'));
