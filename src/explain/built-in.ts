/** The built-in explainers, in the order in which their hints print. */
import type { Explainer } from './explainer';
import { failedFileCall } from './explainers/failed-file-call';
import { failedImport } from './explainers/failed-import';
import { missingExport } from './explainers/missing-export';
import { missingModule } from './explainers/missing-module';
import { namedFromCommonJs } from './explainers/named-from-commonjs';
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
  failedFileCall,
  failedImport,
  missingExport,
  namedFromCommonJs,

  // What the error says itself
  ownAdvice,
];
