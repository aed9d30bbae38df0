/** The built-in explainers, in the order in which their hints print. */
import type { Explainer } from './explainer';
import { missingModule } from './explainers/missing-module';
import { ownAdvice } from './explainers/own-advice';
import { systemHints } from './explainers/system-hints';
import { unknownName } from './explainers/unknown-name';

/** Those that only add a hint to one of Node's codes. The pretty-error entry has these alone. */
export const HINTERS: readonly Explainer[] = [systemHints, missingModule];

export const EXPLAINERS: readonly Explainer[] = [
  // Mistakes in the code

  // Mistakes in calls
  unknownName,

  // Modules
  ...HINTERS,

  // What the error says itself
  ownAdvice,
];
