import { LIMITS } from '../resources/limits';
import type { Layer, Statement } from './model';
import type { PropertyName } from './properties';
import type { ThemeProblem } from './theme-error';

type CamelCase<Name extends string> = Name extends `${infer Head}-${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

export type StyleDeclarations = {
  [Name in PropertyName | CamelCase<PropertyName>]?: string | number;
} & { [variable: `--${string}`]: string | number };

/** Declarations, nested selectors, or both. A union, so that a misspelt property is taken for neither. */
export type StyleBlock = StyleDeclarations | { [selector: string]: StyleBlock };

/** Selectors and `@media` queries with their blocks. `'@import'` names a theme to build on. */
export type StyleObject = { [selector: string]: StyleBlock } | { '@import': string };

export function statementsOfObject(object: object, problems: ThemeProblem[]): Statement[] {
  let size = 0;
  const read = (block: object, path: string[]): Statement[] => {
    const statements: Statement[] = [];
    for (const [key, value] of Object.entries(block) as [string, unknown][]) {
      const place = { selector: path.join(' ') || undefined, property: key };
      if (size > LIMITS.theme) break;
      size += key.length + (typeof value === 'string' ? value.length : 1);
      if (size > LIMITS.theme) problems.push({ message: 'The style is larger than the limit of 1 MiB.' });
      // RenderKid lets an empty value and a `_private` key pass, and styles written for it have them.
      if (value === undefined || value === null || value === '' || key.startsWith('_')) continue;
      const [, name, params = ''] = /^@([\w-]+)(.*)$/s.exec(key) ?? [];

      if (typeof value === 'string' || typeof value === 'number') {
        const text = String(value).replace(/! ?important ?$/i, '');
        const property =
          key.startsWith('--') || !/[a-z]/.test(key) ? key : key.replace(/(?<=[a-z])[A-Z]/g, '-$&');
        if (name)
          statements.push({
            type: 'at-rule',
            name,
            params: /^['"]/.test(text) ? text : `"${text.replaceAll('\\', '/')}"`,
            place,
          });
        else
          statements.push({
            type: 'declaration',
            property,
            value: text.trim(),
            important: text !== String(value),
            place,
          });
      } else if (typeof value !== 'object' || Array.isArray(value)) {
        problems.push({ ...place, message: 'Expected a string, a number or a nested object.' });
      } else if (path.length >= LIMITS.themeDepth) {
        problems.push({
          selector: path[0],
          message: `Rules nest deeper than the limit of ${LIMITS.themeDepth}.`,
        });
        size = Infinity;
      } else {
        const inner = { body: read(value, [...path, key]), place: { selector: [...path, key].join(' ') } };
        statements.push(
          name ? { type: 'at-rule', name, params, ...inner } : { type: 'rule', selector: key, ...inner },
        );
      }
    }
    return statements;
  };
  return read(object, []);
}

/** The layers' rules as one style object, with `root` as the name of the root element. */
export function styleObjectOf(
  layers: readonly Layer[],
  root: string,
): Record<string, Record<string, string | number>> {
  const object = {};
  const within = (owner: Record<string, object>, key: string): Record<string, object> =>
    (Object.hasOwn(owner, key)
      ? owner[key]
      : Object.defineProperty(owner, key, {
          value: {},
          enumerable: true,
          writable: true,
          configurable: true,
        })[key]) as never;
  for (const { text, media, declarations } of layers.flatMap(({ rules }) => rules)) {
    const keys = [
      ...media.map((query) => `@media ${query.text}`),
      text.replace(/(?<=^|[\s>+~(,])styled-error/g, root),
    ];
    const block: Record<string, unknown> = keys.reduce(within, object);
    for (const { property, text: value, important } of declarations) {
      const name = property.startsWith('--') ? property : camelCase(property);
      block[name] = important ? `${value} !important` : /^\d+$/.test(value) ? Number(value) : value;
    }
  }
  return object;
}

export function camelCase(property: string): string {
  return property.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
