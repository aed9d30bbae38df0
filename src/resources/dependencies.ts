/**
 * Every dependency, loaded on first need. A process that crashes pays for each file that it loads, and most
 * errors need only two or three of these.
 */
import type { RenderKid } from './renderkid-api';

// The mark lets a bundle drop those that it does not use.
/* @__NO_SIDE_EFFECTS__ */
export function once<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= withRequire(load));
}

/**
 * In an app that is bundled as an ES module, a dependency's `require('path')` becomes a stub, which calls a global
 * `require` or else throws. So one is lent while the dependency loads, when none of the app's code runs.
 */
function withRequire<T>(load: () => T): T {
  if (require.cache || 'require' in globalThis) return load();
  Reflect.defineProperty(globalThis, 'require', { value: requireBuiltIn, configurable: true });
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, 'require');
  }
}

function requireBuiltIn(name: string): object {
  const builtIn = process.getBuiltinModule(name);
  if (!builtIn) throw new Error(`"${name}" was left out of the bundle`);
  return builtIn;
}

type RenderKidClass = new (config?: { layout: { terminalWidth: number } }) => RenderKid;

// The build writes this file, with the parser alone.
export const babelParser = once<typeof import('@babel/parser')>(() => require('./babel-parser.js'));
export const chalk = once<typeof import('chalk')>(() => require('chalk'));
export const colorNames = once<Record<string, [number, number, number]>>(() => require('color-name'));
export const diff = once<Pick<typeof import('diff'), 'diffArrays'>>(() => require('diff/lib/diff/array.js'));
export const eastAsianWidth = once<typeof import('meaw')>(() => require('meaw'));
export const jsTokens = once<typeof import('js-tokens')>(() => require('js-tokens'));
export const negotiator = once<typeof import('negotiator')>(() => require('negotiator'));
export const nthCheck = once<{ parse(formula: string): [number, number] }>(() => require('nth-check'));
export const parseCss = once<typeof import('postcss').parse>(() => require('postcss/lib/parse'));
export const renderKid = once<RenderKidClass>(() => require('renderkid'));
export const selectorParser = once<typeof import('postcss-selector-parser')>(() =>
  require('postcss-selector-parser'),
);
export const stackUtils = once<typeof import('stack-utils')>(() => require('stack-utils'));
export const traceMapping = once<typeof import('@jridgewell/trace-mapping')>(() =>
  require('@jridgewell/trace-mapping'),
);
export const valueParser = once<typeof import('postcss-value-parser')>(() => require('postcss-value-parser'));

// These of Node's own take milliseconds to load too.
export const crypto = once<typeof import('node:crypto')>(() => require('node:crypto'));
export const inspector = once<typeof import('node:inspector')>(() => require('node:inspector'));
export const modules = once<typeof import('node:module')>(() => require('node:module'));
export const http = once<typeof import('node:http')>(() => require('node:http'));
export const v8 = once<typeof import('node:v8')>(() => require('node:v8'));
