/** The families of built-in explainers, in the order in which their hints print. */
import { CODE_EXPLAINERS } from './code/explainers';
import type { LazyExplainer } from './error-facts';
import { FRAMEWORK_EXPLAINERS } from './frameworks/explainers';
import { LIBRARY_EXPLAINERS } from './libraries/explainers';
import { MODULE_EXPLAINERS, MODULE_HINTERS, MODULE_SYSTEM_EXPLAINERS } from './modules/explainers';
import { ownAdvice } from './own-advice';
import { SYNTAX_EXPLAINERS } from './syntax-errors/explainers';
import { SYSTEM_EXPLAINERS, SYSTEM_HINTERS } from './system/explainers';
import { TRAIL_EXPLAINERS } from './trail/explainers';

/** Those that only add a hint to one of Node's codes. The pretty-error entry has these alone. */
export const HINTERS: readonly LazyExplainer[] = [...SYSTEM_HINTERS, ...MODULE_HINTERS];

export const EXPLAINERS: readonly LazyExplainer[] = [
  ...CODE_EXPLAINERS,
  ...TRAIL_EXPLAINERS,
  ...FRAMEWORK_EXPLAINERS,
  ...SYNTAX_EXPLAINERS,
  ...MODULE_SYSTEM_EXPLAINERS,
  ...HINTERS,
  ...MODULE_EXPLAINERS,
  ...LIBRARY_EXPLAINERS,
  ...SYSTEM_EXPLAINERS,
  [(e) => e.has('fix') || e.has('docs') || e.has('url'), () => ownAdvice],
];
