/** An error of axios, as it is thrown or as its `toJSON` writes it. */
import type { Explainer } from '../../explainer';
import { dataAt, has, numberAt, textAt } from '../../../inspect/properties';
import { exchangeDetails, fieldsEqualTo, isStatus } from './exchange';
import { showableAt } from './masked-fields';

const ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:)?\/\//i;

export const axios: Explainer = {
  name: 'axios',
  explain(parsed, surroundings) {
    const { error, message } = parsed;
    const isAxios = dataAt(error, 'isAxiosError') === true || has(dataAt(error, 'config'), 'xsrfCookieName');
    if (!isAxios) return undefined;
    const at = (...path: string[]): unknown => showableAt(parsed, surroundings, path);
    const url = urlOf(at('config', 'baseURL'), at('config', 'url'), at('config', 'allowAbsoluteUrls'));
    const answered = isStatus(at('response', 'status'));
    const isWithheld = has(error, 'config') && dataAt(error, 'config') === undefined;
    if ((!url && !isWithheld) || surroundings.isSecret('config')) return undefined;

    const status = answered ? at('response', 'status') : at('status');
    const headers = at('response', 'headers');
    const redirects = dataAt(error, 'request', '_redirectable') ?? at('request');
    const redirected = numberAt(redirects, '_redirectCount') && !surroundings.isSecret('request');
    // These two codes only tell a 4xx from a 5xx, unless the message is about something else.
    const codeSaysNothing =
      /^Request failed with status code \d+$/.test(message) &&
      isStatus(status) &&
      /^ERR_BAD_(?:REQUEST|RESPONSE)$/.test(textAt(error, 'code') ?? '');
    return exchangeDetails(
      parsed,
      {
        method: at('config', 'method'),
        url,
        sent: {
          // An app can choose how these are written into the URL, so they stay apart from it.
          params: at('config', 'params') ?? undefined,
          socket: at('config', 'socketPath') ?? undefined,
          'redirected to': redirected ? textAt(redirects, '_currentUrl') : undefined,
        },
        status,
        ...(answered && {
          statusText: at('response', 'statusText'),
          header: (name) => dataAt(headers, name),
          body: at('response', 'data'),
        }),
      },
      [
        'isAxiosError',
        'config',
        'request',
        ...(answered ? ['response'] : []),
        ...(isStatus(status) ? fieldsEqualTo(parsed, { status }) : []),
        ...(dataAt(error, 'status') === null ? ['status'] : []),
        ...(codeSaysNothing ? ['code'] : []),
      ],
    );
  },
};

/** Joined as axios joins them, which is not as `new URL` does. */
function urlOf(base: unknown, given: unknown, allowAbsolute: unknown): string | undefined {
  const url = given ?? '';
  if (typeof url !== 'string') return undefined;
  if (typeof base !== 'string' || base === '' || (ABSOLUTE.test(url) && allowAbsolute !== false)) return url;
  return url === '' ? base : `${base.replace(/\/?\/$/, '')}/${url.replace(/^\/+/, '')}`;
}
