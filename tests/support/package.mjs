// The built package, loaded by Node itself as a user's program would load it.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const require = createRequire(import.meta.url);
export const ROOT = fileURLToPath(new URL('../..', import.meta.url)).replace(/[/\\]$/, '');
/** The folder that holds node_modules: ROOT, unless node_modules is a link, which Node follows. */
export const INSTALL_ROOT = dirname(realpathSync(`${ROOT}/node_modules`));
export const PRELOAD = require.resolve('styled-error/start');
export const DEBUG_PRELOAD = require.resolve('styled-error/debug');
export const CLI = `${ROOT}/dist/cli.js`;

export const StyledError = require('styled-error');
export const PrettyError = require('styled-error/pretty-error');
export const { css, h, Fragment, ThemeError } = StyledError;

/** The names of an instance's methods and getters, its inherited ones too. */
export const METHODS = [StyledError, Object.getPrototypeOf(StyledError)]
  .flatMap(({ prototype = {} }) => Object.getOwnPropertyNames(prototype))
  .filter((name) => name !== 'constructor');

export const THEMES = ['default', 'classic', 'minimal', 'compact', 'verbose', 'boxed', 'plain'];

/** An instance with no colours, whose paths are relative to /srv/shop. */
export function styled(options) {
  return new StyledError({ colors: false, cwd: '/srv/shop', ...options });
}

/** An error with exactly these frames. */
export function errorWith(message, frames = [], fields = {}, Class = Error) {
  const error = new Class(message);
  error.stack = [message === '' ? error.name : `${error.name}: ${message}`, ...frames].join('\n    at ');
  return Object.assign(error, fields);
}

/** Draws elements of the test's own under a style of its own, through a plugin's section. */
export function draw(content, style, options) {
  const bare = { 'styled-error > header': { display: 'none' } };
  const instance = styled({ theme: bare, ...options }).use({ name: 'test', section: () => content });
  return instance.appendStyle(style).render(errorWith('unused'));
}

export function findAll(element, tag) {
  if (typeof element === 'string') return [];
  return [
    ...(element.tag === tag ? [element] : []),
    ...element.children.flatMap((child) => findAll(child, tag)),
  ];
}

export function textOf(element) {
  return typeof element === 'string' ? element : element.children.map(textOf).join('');
}

export function withoutColors(text) {
  return text.replace(/\x1b\[[\d;]*m/g, '');
}

export function trimLines(text) {
  return text.replace(/ +$/gm, '').trimEnd();
}

/** A picture written in a test: it starts on the line after its backtick, and each line after a "¦". */
export function picture(strings, ...values) {
  const lines = String.raw({ raw: strings }, ...values)
    .split('\n')
    .slice(1, -1);
  return lines.map((line) => line.slice(line.indexOf('¦') + 1)).join('\n');
}

/** Seeded and quick. PROPERTY_RUNS and PROPERTY_SEED make a longer search. */
export function runs(count) {
  return {
    seed: Number(process.env.PROPERTY_SEED ?? 20),
    numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1),
  };
}
