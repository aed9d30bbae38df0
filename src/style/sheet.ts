import { withoutBom } from '../text/encoding';

/** Marks a sheet, so that one made by another copy of the package is known too. */
const SHEET = Symbol.for('styled-error.sheet');

/** CSS from the `css` tag. It is checked where it is used. */
export interface Sheet {
  readonly [SHEET]: true;
  toString(): string;
}

/** Tags a template as CSS. Strings, numbers and other sheets may be interpolated; `false`, `null` and `undefined` add nothing. */
export function css(
  strings: TemplateStringsArray,
  ...values: (string | number | Sheet | false | null | undefined)[]
): Sheet {
  if (!Array.isArray(strings?.raw))
    throw new TypeError('css is a template tag: write css`message { color: red }`');
  const parts = values.map((value, index) => {
    if (value === false || value === null || value === undefined) return '';
    if (typeof value === 'string' || typeof value === 'number' || isSheet(value))
      return withoutBom(String(value));
    throw new TypeError(`css: interpolation ${index + 1} must be a string, a number or a css sheet`);
  });
  // Raw text, so that a backslash means what it does in a .css file.
  const text = strings.raw.map((piece, index) => piece + (parts[index] ?? '')).join('');
  return { [SHEET]: true, toString: () => text };
}

export function isSheet(value: unknown): value is Sheet {
  return typeof value === 'object' && value !== null && SHEET in value;
}
