/**
 * The built-in explainers, in the order in which their hints print. Each stands behind a cheap test, which must pass
 * for every error that it can explain. Its code is loaded only then, so it is named only inside a function.
 */
import type { Explainer } from './explainer';
import { childProcess } from './system/child-process';
import { constAssignment } from './code/const-assignment';
import { earlyUse } from './code/early-use';
import { failedImport } from './modules/failed-import';
import { awsSdk } from './libraries/http/aws-sdk';
import { axios } from './libraries/http/axios';
import { fetchObjects } from './libraries/http/fetch-objects';
import { got } from './libraries/http/got';
import { boom, httpErrors } from './libraries/http/server-errors';
import { invalidJson } from './libraries/json/invalid-json';
import { missingAwait } from './code/missing-await';
import { missingExport } from './modules/missing-export';
import { missingKey } from './code/missing-key';
import { missingModule } from './modules/missing-module';
import { moduleSystem } from './modules/module-system';
import { namedFromCommonJs } from './modules/named-from-commonjs';
import { notCallable } from './code/not-callable';
import { notIterable } from './code/not-iterable';
import { nullishAccess } from './code/nullish-access';
import { nullishDestructuring } from './code/nullish-destructuring';
import { ownAdvice } from './own-advice';
import { systemFields } from './system/system-fields';
import { esbuild } from './libraries/parsers/esbuild';
import { graphql } from './libraries/parsers/graphql';
import { jsYaml } from './libraries/parsers/js-yaml';
import { postcss } from './libraries/parsers/postcss';
import { sass } from './libraries/parsers/sass';
import { babelPlace, yamlPlace } from './libraries/parsers/stated-place';
import { knexBinding } from './libraries/sql/knex-binding';
import { mysql } from './libraries/sql/mysql';
import { postgres } from './libraries/sql/postgres';
import { sqlite } from './libraries/sql/sqlite';
import { systemHints } from './system/system-hints';
import { framedMessage } from './libraries/templates/framed-message';
import { handlebars } from './libraries/templates/handlebars';
import { liquid } from './libraries/templates/liquid';
import { nunjucks } from './libraries/templates/nunjucks';
import { unknownMethod } from './code/unknown-method';
import { unknownName } from './code/unknown-name';
import { unknownNameMark } from './code/unknown-name-mark';
import { ajvErrors } from './libraries/validation/ajv';
import { fieldErrors } from './libraries/validation/field-errors';
import { joiDetails } from './libraries/validation/joi';
import { mongooseErrors } from './libraries/validation/mongoose';
import { standardIssues } from './libraries/validation/standard-issues';
import { yupErrors } from './libraries/validation/yup';

import type { Signs } from './signs';

export type BuiltIn = readonly [applies: (signs: Signs) => boolean, explainer: () => Explainer];

const isNotFound = ({ code }: Signs): boolean =>
  code.endsWith('MODULE_NOT_FOUND') || code === 'ERR_UNSUPPORTED_DIR_IMPORT';

const mayLackAwait = ({ is, inSource }: Signs): boolean =>
  (is('TypeError', 'Cannot read properties of undefined') || is('TypeError', ' is not ')) &&
  inSource(/async|fetch|[Pp]romise/);

/** Those that only add a hint to one of Node's codes. The pretty-error entry has these alone. */
export const HINTERS: readonly BuiltIn[] = [
  [(e) => e.code.startsWith('E'), () => systemHints],
  [(e) => isNotFound(e) || e.code === 'ERR_UNKNOWN_BUILTIN_MODULE', () => missingModule],
];

export const EXPLAINERS: readonly BuiltIn[] = [
  // Mistakes in the code
  [(e) => e.is('TypeError', ' properties of '), () => nullishAccess],
  [(e) => e.is('TypeError', 'Cannot destructure '), () => nullishDestructuring],
  [(e) => e.is('TypeError', ' is not a '), () => notCallable],
  [(e) => e.is('TypeError', ' iterable'), () => notIterable],
  [(e) => e.is('ReferenceError', ' is not defined'), () => unknownNameMark],
  [(e) => e.is('ReferenceError', ' before initialization'), () => earlyUse],
  [(e) => e.is('TypeError', 'Assignment to constant'), () => constAssignment],

  // Mistakes in calls
  [(e) => e.is('ReferenceError', ' is not defined'), () => unknownName],
  [(e) => e.is('TypeError', ' is not a function'), () => unknownMethod],
  [mayLackAwait, () => missingAwait],
  [(e) => e.is('TypeError') && e.surroundings.missingKeys.length > 0, () => missingKey],
  [(e) => e.is('ReferenceError') || e.is('SyntaxError'), () => moduleSystem],

  // Modules
  ...HINTERS,
  [isNotFound, () => failedImport],
  [(e) => e.is('SyntaxError', ' does not provide an export '), () => missingExport],
  [(e) => e.is('SyntaxError', 'Named export '), () => namedFromCommonJs],

  // Validation
  [(e) => e.has('issues') || e.isNoError || e.message.startsWith('['), () => standardIssues],
  [(e) => e.has('fieldErrors') || e.isNoError, () => fieldErrors],
  [(e) => e.has('errors') || e.has('validation') || e.isNoError, () => ajvErrors],
  [(e) => e.has('details'), () => joiDetails],
  [(e) => e.has('inner'), () => yupErrors],
  [(e) => e.has('_message'), () => mongooseErrors],

  // HTTP clients
  [(e) => e.has('isAxiosError') || e.has('config'), () => axios],
  [(e) => e.has('options'), () => got],
  [(e) => e.has('$metadata'), () => awsSdk],
  [(e) => e.has('request') || e.has('req') || e.has('response') || e.has('res'), () => fetchObjects],
  [(e) => e.has('isBoom'), () => boom],
  [(e) => e.has('expose'), () => httpErrors],

  // SQL
  [(e) => e.has('routine'), () => postgres],
  [(e) => e.has('sqlMessage'), () => mysql],
  [(e) => e.code.includes('SQLITE_') || e.is('SQLite3Error'), () => sqlite],
  [(e) => e.message.includes('Undefined binding(s)'), () => knexBinding],

  // Parsers and compilers
  [(e) => e.has('linePos'), () => yamlPlace],
  [(e) => e.has('mark'), () => jsYaml],
  [(e) => e.has('source'), () => postcss],
  [(e) => e.has('formatted'), () => sass],
  [(e) => e.has('positions'), () => graphql],
  [(e) => e.has('pos'), () => babelPlace],
  [(e) => e.has('warnings'), () => esbuild],

  // JSON and templates
  [(e) => e.is('SyntaxError'), () => invalidJson],
  [(e) => e.code.startsWith('PUG:') || e.message.includes('| '), () => framedMessage],
  [(e) => e.has('endLineNumber'), () => handlebars],
  [(e) => e.has('token'), () => liquid],
  [(e) => e.is('Template render error'), () => nunjucks],

  // Child processes and the system
  [(e) => e.has('cmd') || e.has('pid') || e.has('escapedCommand'), () => childProcess],
  [(e) => e.has('syscall'), () => systemFields],

  // What the error says itself
  [(e) => e.has('fix') || e.has('docs') || e.has('url'), () => ownAdvice],
];
