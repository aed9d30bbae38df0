/** The explainers of imports that fail, in the order in which their hints print. */
import { isBadValue } from '../code/explainers';
import type { ErrorFacts, LazyExplainer } from '../error-facts';
import { answeredOnce } from '../trail/answers';
import { failedImport } from './failed-import';
import { importCycle } from './import-cycle';
import { jsonImport } from './json-import';
import { missingExport } from './missing-export';
import { missingModule } from './missing-module';
import { moduleSystem } from './module-system';
import { namedFromCommonJs } from './named-from-commonjs';
import { notExported } from './not-exported';
import { bundledRequire, requiredModule } from './refused-require';
import { wrongHandler, wrongImport } from './wrong-import';

const BAD_HANDLER =
  /^argument handler must be a function|^\w+\.\w+\(\) requires a (?:middleware|callback) function/;

const isNotFound = ({ code }: ErrorFacts): boolean =>
  code.endsWith('MODULE_NOT_FOUND') || code === 'ERR_UNSUPPORTED_DIR_IMPORT';

const lacksCommonJsName = (e: ErrorFacts): boolean =>
  e.is('ReferenceError') && /^(?:require|module|exports|__dirname|__filename) /.test(e.message);

/** Whether a value failed in a file that loads others. The test spares the rest the loading of this family. */
function isBadImport(e: ErrorFacts): boolean {
  const { culprit, sourceOf } = e.surroundings;
  if (!culprit || !e.is('TypeError') || !isBadValue(e)) return false;
  return /\b(?:require\(|import\(|import \*)/.test(sourceOf(culprit)?.text ?? '');
}

/** For CommonJS that is written in an ES module, and the reverse. */
export const MODULE_SYSTEM_EXPLAINERS: readonly LazyExplainer[] = [
  [(e) => lacksCommonJsName(e) || e.is('SyntaxError'), () => moduleSystem],
];

export const MODULE_HINTERS: readonly LazyExplainer[] = [
  [(e) => isNotFound(e) || e.code === 'ERR_UNKNOWN_BUILTIN_MODULE', () => missingModule],
  [(e) => e.code === 'ERR_REQUIRE_ESM', () => requiredModule],
];

export const MODULE_EXPLAINERS: readonly LazyExplainer[] = [
  [isNotFound, () => failedImport],
  [(e) => e.is('SyntaxError', ' does not provide an export '), () => missingExport],
  [(e) => e.is('SyntaxError', 'Named export '), () => namedFromCommonJs],
  [(e) => /^ERR_IMPORT_(?:ATTRIBUTE|ASSERTION_TYPE)_MISSING$/.test(e.code), () => jsonImport],
  [(e) => e.code === 'ERR_PACKAGE_PATH_NOT_EXPORTED', () => notExported],
  [(e) => /^Dynamic require of ".*" is not supported$/.test(e.message), () => bundledRequire],
  [
    (e) => isBadImport(e) || e.is('ReferenceError', ' before initialization'),
    () => answeredOnce(importCycle),
  ],
  [isBadImport, () => answeredOnce(wrongImport)],
  [(e) => BAD_HANDLER.test(e.message), () => answeredOnce(wrongHandler)],
];
