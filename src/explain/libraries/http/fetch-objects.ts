/** An error that carries a Fetch `Request` or `Response`, as ky's do. */
import type { Explainer } from '../../explainer';
import { dataAt, documentedAt, has, textAt } from '../../../inspect/properties';
import { NOT_READ } from './body';
import { exchangeDetails, fieldsEqualTo, isStatus } from './exchange';
import { headerIn } from './headers';

export const fetchObjects: Explainer = {
  name: 'fetch-objects',
  explain(parsed, { isSecret }) {
    const { error } = parsed;
    // Told by name: the first use of the `Response` global loads all of fetch.
    const keyOf = (tag: string, keys: string[]): string | undefined =>
      keys.find((key) => textAt(error, key, Symbol.toStringTag) === tag && !isSecret(key));
    const requestKey = keyOf('Request', ['request', 'req']);
    const responseKey = keyOf('Response', ['response', 'res']);
    if (!requestKey && !responseKey) return undefined;
    if (dataAt(error, 'isAxiosError') === true) return undefined;

    const [request, response] = [requestKey, responseKey].map((key) => key && dataAt(error, key));
    const [asked, reached] = [documentedAt(request, 'url'), documentedAt(response, 'url')];
    const [status, statusText] = [documentedAt(response, 'status'), documentedAt(response, 'statusText')];
    const covers = [typeof asked === 'string' && requestKey, isStatus(status) && responseKey].filter(
      (key) => typeof key === 'string',
    );
    if (covers.length === 0) return undefined;

    const header = (name: string): unknown => headerIn(documentedAt(response, 'headers'), name, isSecret);
    const unread = documentedAt(response, 'bodyUsed') === false && header('content-type') != null;
    const options = dataAt(error, 'options');
    const isKy = has(options, 'retry') && ['prefixUrl', 'prefix'].some((key) => has(options, key));
    // ky 2 reads the body into `data`.
    const body = isKy && !isSecret('data') ? dataAt(error, 'data') : undefined;
    return exchangeDetails(
      parsed,
      {
        method: documentedAt(request, 'method'),
        url: asked ?? reached,
        sent: { 'redirected to': asked && documentedAt(response, 'redirected') ? reached : undefined },
        status,
        statusText,
        header,
        body: body ?? (unread ? NOT_READ : undefined),
      },
      [
        ...covers,
        ...(isKy ? ['options'] : []),
        ...(body === undefined ? [] : ['data']),
        ...(isStatus(status) ? fieldsEqualTo(parsed, { status, statusCode: status, statusText }) : []),
      ],
    );
  },
};
