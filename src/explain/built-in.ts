/**
 * The built-in explainers, in the order in which their hints print. Each stands behind a cheap test, which must pass
 * for every error that it can explain. Its code is loaded only then, so it is named only inside a function.
 */
import type { Explainer } from './explainer';
import { childProcess } from './explainers/child-process';
import { constAssignment } from './explainers/const-assignment';
import { earlyUse } from './explainers/early-use';
import { failedImport } from './explainers/failed-import';
import { awsSdk } from './explainers/http/aws-sdk';
import { axios } from './explainers/http/axios';
import { fetchObjects } from './explainers/http/fetch-objects';
import { got } from './explainers/http/got';
import { boom, httpErrors } from './explainers/http/server-errors';
import { invalidJson } from './explainers/json/invalid-json';
import { missingAwait } from './explainers/missing-await';
import { missingExport } from './explainers/missing-export';
import { missingKey } from './explainers/missing-key';
import { missingModule } from './explainers/missing-module';
import { moduleSystem } from './explainers/module-system';
import { namedFromCommonJs } from './explainers/named-from-commonjs';
import { notCallable } from './explainers/not-callable';
import { notIterable } from './explainers/not-iterable';
import { nullishAccess } from './explainers/nullish-access';
import { nullishDestructuring } from './explainers/nullish-destructuring';
import { ownAdvice } from './explainers/own-advice';
import { systemFields } from './explainers/system-fields';
import { esbuild } from './explainers/parsers/esbuild';
import { graphql } from './explainers/parsers/graphql';
import { jsYaml } from './explainers/parsers/js-yaml';
import { postcss } from './explainers/parsers/postcss';
import { sass } from './explainers/parsers/sass';
import { babelPlace, yamlPlace } from './explainers/parsers/stated-place';
import { knexBinding } from './explainers/sql/knex-binding';
import { mysql } from './explainers/sql/mysql';
import { postgres } from './explainers/sql/postgres';
import { sqlite } from './explainers/sql/sqlite';
import { systemHints } from './explainers/system-hints';
import { framedMessage } from './explainers/templates/framed-message';
import { handlebars } from './explainers/templates/handlebars';
import { liquid } from './explainers/templates/liquid';
import { nunjucks } from './explainers/templates/nunjucks';
import { unknownMethod } from './explainers/unknown-method';
import { unknownName } from './explainers/unknown-name';
import { unknownNameMark } from './explainers/unknown-name-mark';
import { ajvErrors } from './explainers/validation/ajv';
import { fieldErrors } from './explainers/validation/field-errors';
import { joiDetails } from './explainers/validation/joi';
import { mongooseErrors } from './explainers/validation/mongoose';
import { standardIssues } from './explainers/validation/standard-issues';
import { yupErrors } from './explainers/validation/yup';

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
