import type { ElementLiteral } from '../../document/h';
import type { SectionPlugin } from '../../document/plugin';
import { filled, opened } from '../../document/value-lines';
import { printCopy } from '../../inspect/masked-copy';
import { hasFields, type RequestFacts } from './request-facts';

const LAYOUT = { breakLength: 80, compact: 10 };

/** Adds the request to one rendering of `error`, and not to its causes. */
export function requestPlugin(error: unknown, facts: RequestFacts): SectionPlugin {
  const { method, url, status, route, params, query, body, headers } = facts;
  return {
    name: 'request',
    section: (parsed) =>
      Object.is(parsed.error, error) && [
        'request',
        { method, status },
        ['route', ['method', method], ' ', ['url', url], ' ', ['status', status]],
        groupView('route', route && { pattern: route }, asText),
        groupView('params', params, asText),
        groupView('query', query, asText),
        // In a body, '7' and 7 differ.
        groupView('body', body, asValue),
        groupView('headers', headers, String),
      ],
  };
}

function groupView(of: string, copy: unknown, print: (value: unknown) => string): ElementLiteral | false {
  if (copy === undefined) return false;
  const fields = Object.entries(hasFields(copy) ? copy : { [of]: copy }).map(
    ([name, value]): ElementLiteral => ['property', { name }, ['key', name], ['value', print(value)]],
  );
  return fields.length > 0 && ['properties', { of }, ...fields];
}

function asText(value: unknown): string {
  return typeof value === 'string' && value !== '' ? value : asValue(value);
}

function asValue(value: unknown): string {
  return filled(opened(printCopy(value, LAYOUT)));
}
