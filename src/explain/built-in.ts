/** The built-in explainers, in the order in which their hints print. */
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

/** Those that only add a hint to one of Node's codes. The pretty-error entry has these alone. */
export const HINTERS: readonly Explainer[] = [systemHints, missingModule];

export const EXPLAINERS: readonly Explainer[] = [
  // Mistakes in the code
  nullishAccess,
  nullishDestructuring,
  notCallable,
  notIterable,
  unknownNameMark,
  earlyUse,
  constAssignment,

  // Mistakes in calls
  unknownName,
  unknownMethod,
  missingAwait,
  missingKey,
  moduleSystem,

  // Modules
  ...HINTERS,
  failedImport,
  missingExport,
  namedFromCommonJs,

  // Validation
  standardIssues,
  fieldErrors,
  ajvErrors,
  joiDetails,
  yupErrors,
  mongooseErrors,

  // HTTP clients
  axios,
  got,
  awsSdk,
  fetchObjects,
  boom,
  httpErrors,

  // SQL
  postgres,
  mysql,
  sqlite,
  knexBinding,

  // Parsers and compilers
  yamlPlace,
  jsYaml,
  postcss,
  sass,
  graphql,
  babelPlace,
  esbuild,

  // JSON and templates
  invalidJson,
  framedMessage,
  handlebars,
  liquid,
  nunjucks,

  // Child processes and the system
  childProcess,
  systemFields,

  // What the error says itself
  ownAdvice,
];
