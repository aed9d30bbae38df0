/** An error of got. Its response is not enumerable, so Node prints none of what the server said. */
import type { Explainer } from '../../explainer';
import { dataAt, documentedAt, has, numberAt } from '../../../inspect/properties';
import { exchangeDetails, isStatus } from './exchange';

export const got: Explainer = {
  name: 'got',
  explain(parsed, { isSecret }) {
    const { error } = parsed;
    const options = dataAt(error, 'options');
    if (!['throwHttpErrors', 'resolveBodyOnly', 'url'].every((key) => has(options, key))) return undefined;
    const given = documentedAt(options, 'url');
    const url = typeof given === 'string' ? given : documentedAt(given, 'href');
    if (typeof url !== 'string' || ['options', 'url'].some(isSecret)) return undefined;

    const response = isSecret('response') ? undefined : documentedAt(error, 'response');
    const status = dataAt(response, 'statusCode');
    const retries = numberAt(error, 'request', 'retryCount');
    return exchangeDetails(
      parsed,
      {
        method: documentedAt(options, 'method'),
        url,
        sent: { attempts: retries ? retries + 1 : undefined },
        status,
        statusText: dataAt(response, 'statusMessage'),
        header: (name) => documentedAt(response, 'headers', name),
        body: dataAt(response, 'rawBody') ?? dataAt(response, 'body'),
      },
      [
        'options',
        'timings',
        // got gives an empty object where it has no cause.
        ...(parsed.cause?.message === '{}' ? ['cause'] : []),
        ...(isStatus(status) ? ['response'] : []),
        ...(dataAt(error, 'code') === 'ERR_NON_2XX_3XX_RESPONSE' ? ['code'] : []),
      ],
    );
  },
};
