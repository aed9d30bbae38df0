/** Drizzle's message is only its `query` and `params` again. The reason is in the cause, which may have both too. */
import { dataAt, isObject, listAt, textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';

export const drizzle: Explainer = {
  name: 'drizzle',
  explain({ error, cause }) {
    const [query, params] = [textAt(error, 'query'), listAt(error, 'params')];
    if (!params) return undefined;
    const [message, start] = [textAt(error, 'message'), `Failed query: ${query}\nparams: `];
    // Writing an object as text would run its code, so then only the start is compared.
    const values = params.map((_, at) => dataAt(params, at));
    if (values.some(isObject) ? !message?.startsWith(start) : message !== start + values.join())
      return undefined;
    const inCause = (key: string): boolean =>
      cause?.properties[key] !== undefined && dataAt(cause.error, key) === dataAt(error, key);
    return {
      summary: 'Failed query',
      covers: [
        ...(inCause('query') ? ['query'] : []),
        ...(params.length === 0 || inCause('params') ? ['params'] : []),
      ],
    };
  },
};
