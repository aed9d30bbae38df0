import { printCopy } from '../inspect/masked-copy';
import type { Frame } from '../trace/model';
import { element, type Element } from './element';
import { filled, opened } from './value-lines';

const LAYOUT = { breakLength: 80, compact: 10 };

/** `first` marks the values nearest to the throw. */
export function valuesView({ values }: Frame, first: boolean): Element | undefined {
  const variables = Object.entries(values ?? {}).map(([name, value]) => {
    const text = filled(opened(printCopy(value, LAYOUT)));
    return element('variable', [element('key', [name]), element('value', [text])], { name });
  });
  if (variables.length === 0) return undefined;
  return element('values', variables, first ? { first: 'true' } : undefined);
}
