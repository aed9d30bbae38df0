/** The public types, for `require` and `import` alike. */
export type { Element } from '../document/element';
export type { Attributes, Component, Content, ElementLiteral } from '../document/h';
export type { DiagnosticOptions } from '../explain/diagnostic';
export type { Surroundings } from '../explain/explainer';
export type { StartOptions } from '../hosts/reporter';
export type { FastifyErrorHandler } from '../hosts/servers/fastify';
export type { HonoErrorHandler } from '../hosts/servers/hono';
export type { KoaMiddleware } from '../hosts/servers/koa';
export type { Middleware, MiddlewareOptions } from '../hosts/servers/middleware';
export type { ResponseOptions } from '../hosts/servers/to-response';
export type { FilterCallback, ParsedErrorFilter, SkipCallback } from '../rules/apply';
export type { Options } from '../settings/options';
export type { Plugin } from '../settings/settings';
export type { ThemeName } from '../style/built-in';
export type { StyleInput } from '../style/compile';
export type { Sheet } from '../style/sheet';
export type { StyleBlock, StyleDeclarations, StyleObject } from '../style/style-object';
export type { ThemeProblem } from '../style/theme-error';
export type { MissingKey } from '../trace/captured';
export type {
  Details,
  Edit,
  Fix,
  Label,
  LineAndCol,
  Position,
  Problem,
  Snippet,
  Step,
} from '../trace/details';
export type { DiffRow, Frame, Origin, ParsedError } from '../trace/model';
