/** The explainers of system calls and child processes, in the order in which their hints print. */
import type { LazyExplainer } from '../error-facts';
import { childProcess } from './child-process';
import { systemFields } from './system-fields';
import { systemHints } from './system-hints';

export const SYSTEM_HINTERS: readonly LazyExplainer[] = [[(e) => e.code.startsWith('E'), () => systemHints]];

export const SYSTEM_EXPLAINERS: readonly LazyExplainer[] = [
  [(e) => e.has('cmd') || e.has('pid') || e.has('escapedCommand'), () => childProcess],
  [(e) => e.has('syscall'), () => systemFields],
];
