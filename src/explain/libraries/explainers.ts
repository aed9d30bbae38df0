/** The explainers of libraries' errors, in the order in which their hints print. */
import type { LazyExplainer } from '../error-facts';
import { bcryptRounds } from './bcrypt';
import { apiClient } from './http/api-client';
import { awsSdk } from './http/aws-sdk';
import { axios } from './http/axios';
import { fetchObjects } from './http/fetch-objects';
import { got } from './http/got';
import { octokit } from './http/octokit';
import { boom, httpErrors } from './http/server-errors';
import { ioredis } from './ioredis';
import { invalidJson } from './json/invalid-json';
import { parsedFile } from './json/parsed-file';
import { csvParse } from './parsers/csv-parse';
import { esbuild } from './parsers/esbuild';
import { graphql } from './parsers/graphql';
import { jsYaml } from './parsers/js-yaml';
import { postcss } from './parsers/postcss';
import { sass } from './parsers/sass';
import { smolToml } from './parsers/smol-toml';
import { babelPlace, yamlPlace } from './parsers/stated-place';
import { drizzle } from './sql/drizzle';
import { duplicateRow } from './sql/duplicate-row';
import { knexBinding } from './sql/knex-binding';
import { mysql } from './sql/mysql';
import { postgres } from './sql/postgres';
import { sequelizeDriver } from './sql/sequelize';
import { sqlite } from './sql/sqlite';
import { framedMessage } from './templates/framed-message';
import { handlebars } from './templates/handlebars';
import { liquid } from './templates/liquid';
import { nunjucks } from './templates/nunjucks';
import { ajvErrors } from './validation/ajv';
import { fieldErrors } from './validation/field-errors';
import { joiDetails } from './validation/joi';
import { mongooseErrors } from './validation/mongoose';
import { sequelizeItems } from './validation/sequelize';
import { standardIssues } from './validation/standard-issues';
import { yupErrors } from './validation/yup';
import { earlySend } from './web-socket';

export const LIBRARY_EXPLAINERS: readonly LazyExplainer[] = [
  // Validation
  [(e) => e.has('issues') || e.isNoError || e.message.startsWith('['), () => standardIssues],
  [(e) => e.has('fieldErrors') || e.isNoError, () => fieldErrors],
  [(e) => e.has('errors') || e.has('validation') || e.isNoError, () => ajvErrors],
  [(e) => e.has('details'), () => joiDetails],
  [(e) => e.has('inner'), () => yupErrors],
  [(e) => e.has('_message'), () => mongooseErrors],
  [(e) => e.has('errors'), () => sequelizeItems],

  // HTTP clients
  [(e) => e.has('isAxiosError') || e.has('config'), () => axios],
  [(e) => e.has('options'), () => got],
  [(e) => e.has('$metadata'), () => awsSdk],
  [(e) => e.has('request') || e.has('req') || e.has('response') || e.has('res'), () => fetchObjects],
  [(e) => e.has('isBoom'), () => boom],
  [(e) => e.has('expose'), () => httpErrors],
  [(e) => e.has('headers'), () => apiClient],
  [(e) => e.is('HttpError'), () => octokit],

  // Databases
  [(e) => e.has('routine'), () => postgres],
  [(e) => e.has('sqlMessage'), () => mysql],
  [(e) => e.code.includes('SQLITE_') || e.is('SQLite3Error'), () => sqlite],
  [
    (e) => /^(?:23505|ER_DUP_ENTRY)$/.test(e.code) || e.message.includes('UNIQUE constraint'),
    () => duplicateRow,
  ],
  [(e) => e.message.includes('Undefined binding(s)'), () => knexBinding],
  [(e) => e.has('parent'), () => sequelizeDriver],
  [(e) => e.message.startsWith('Failed query: '), () => drizzle],
  [(e) => e.message.includes('"maxRetriesPerRequest"'), () => ioredis],

  // Passwords and sockets
  [(e) => /^Invalid salt version: \d\d?$/.test(e.message), () => bcryptRounds],
  [
    (e) => /^(?:WebSocket is not open: readyState 0 \(CONNECTING\)|Sent before connected\.)$/.test(e.message),
    () => earlySend,
  ],

  // Parsers and compilers
  [(e) => e.has('linePos'), () => yamlPlace],
  [(e) => e.has('mark'), () => jsYaml],
  [(e) => e.has('source'), () => postcss],
  [(e) => e.has('formatted'), () => sass],
  [(e) => e.has('positions'), () => graphql],
  [(e) => e.has('pos'), () => babelPlace],
  [(e) => e.has('warnings'), () => esbuild],
  [(e) => e.has('codeblock'), () => smolToml],
  [(e) => e.has('empty_lines'), () => csvParse],

  // JSON and templates
  [(e) => e.is('SyntaxError'), () => invalidJson],
  [(e) => e.is('SyntaxError', 'JSON'), () => parsedFile],
  [(e) => e.code.startsWith('PUG:') || e.message.includes('| '), () => framedMessage],
  [(e) => e.has('endLineNumber'), () => handlebars],
  [(e) => e.has('token'), () => liquid],
  [(e) => e.is('Template render error'), () => nunjucks],
];
