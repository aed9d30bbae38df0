/** The explainers of imports that fail, in the order in which their hints print. */
import type { ErrorFacts, LazyExplainer } from '../error-facts';
import { failedImport } from './failed-import';
import { missingExport } from './missing-export';
import { missingModule } from './missing-module';
import { moduleSystem } from './module-system';
import { namedFromCommonJs } from './named-from-commonjs';

const isNotFound = ({ code }: ErrorFacts): boolean =>
  code.endsWith('MODULE_NOT_FOUND') || code === 'ERR_UNSUPPORTED_DIR_IMPORT';

const lacksCommonJsName = (e: ErrorFacts): boolean =>
  e.is('ReferenceError') && /^(?:require|module|exports|__dirname|__filename) /.test(e.message);

/** For CommonJS that is written in an ES module, and the reverse. */
export const MODULE_SYSTEM_EXPLAINERS: readonly LazyExplainer[] = [
  [(e) => lacksCommonJsName(e) || e.is('SyntaxError'), () => moduleSystem],
];

export const MODULE_HINTERS: readonly LazyExplainer[] = [
  [(e) => isNotFound(e) || e.code === 'ERR_UNKNOWN_BUILTIN_MODULE', () => missingModule],
];

export const MODULE_EXPLAINERS: readonly LazyExplainer[] = [
  [isNotFound, () => failedImport],
  [(e) => e.is('SyntaxError', ' does not provide an export '), () => missingExport],
  [(e) => e.is('SyntaxError', 'Named export '), () => namedFromCommonJs],
];
