/**
 * An error of an API's own client, such as OpenAI's, Anthropic's or Stripe's. It keeps the response's headers and body,
 * and copies the parts of the body that matter into fields. Those stay, and whatever repeats them folds.
 */
import { dataAt, has, isObject, namedKeysOf, textAt } from '../../../inspect/properties';
import type { ParsedError } from '../../../trace/model';
import type { Explainer } from '../../explainer';
import { exchangeDetails, isStatus } from './exchange';
import { headerIn } from './headers';
import { restOfBody } from './rest-of-body';

const ID_FIELDS = ['requestID', 'requestId', 'request_id'];
/** They fold where they are empty, or where the message has them. */
const MAY_REPEAT = [...ID_FIELDS, 'status', 'type', 'apiMessage', 'errorCode', 'userMessage', 'user_message'];
const MAY_BE_EMPTY = [...MAY_REPEAT, 'code', 'param', 'details', 'workspaceID', 'decline_code'];
/** Stripe attaches these whole, at a hundred lines each. */
const RESOURCES = ['payment_intent', 'payment_method', 'setup_intent', 'source'];

export const apiClient: Explainer = {
  name: 'api-client',
  explain(parsed, { isSecret }) {
    const { error } = parsed;
    const isStripe = has(error, 'raw') && has(error, 'rawType');
    const [statusKey, bodyKey] = isStripe ? ['statusCode', 'raw'] : ['status', 'error'];
    const status = dataAt(error, statusKey);
    if (![statusKey, bodyKey, 'headers'].every((key) => has(error, key))) return undefined;
    if (!ID_FIELDS.some((key) => has(error, key)) || (status !== undefined && !isStatus(status)))
      return undefined;

    const shown = (key: string): unknown => (isSecret(key) ? undefined : dataAt(error, key));
    const [headers, body] = [shown('headers'), shown(bodyKey)];
    const resources = RESOURCES.filter((key) => textAt(shown(key), 'id') && textAt(shown(key), 'object'));
    // An id that has a field is that field's to show, or a rule's to hide.
    const lacksId = ID_FIELDS.some((key) => dataAt(error, key) === null);
    return exchangeDetails(
      parsed,
      {
        header: (name) =>
          lacksId || !/request-?id|-ray|correlation/.test(name)
            ? headerIn(headers, name, isSecret)
            : undefined,
        received: Object.fromEntries(resources.map((key) => [key, briefly(shown(key))])),
        body: restOfBody(parsed, body),
      },
      [
        ...(isObject(headers) ? ['headers'] : []),
        ...(body === undefined ? [] : [bodyKey]),
        ...resources,
        ...MAY_BE_EMPTY.filter((key) => dataAt(error, key) === null || dataAt(error, key) === ''),
        ...repeatedFields(parsed),
      ],
    );
  },
};

function briefly(resource: unknown): object {
  const keys = namedKeysOf(resource as object).filter((key) => key === 'id' || key === 'status');
  return Object.fromEntries(keys.map((key) => [key, dataAt(resource, key)]));
}

function repeatedFields({ error, kind, message }: ParsedError): string[] {
  const code = textAt(error, 'code');
  const words = new Set(message.split(/[\s[\](),]+/));
  const isSaid = (key: string): boolean => {
    const value = dataAt(error, key);
    if (typeof value === 'number') return message.startsWith(`${value} `);
    if (typeof value !== 'string') return false;
    return (
      value === kind || value === code || (/\s/.test(value) ? message.includes(value) : words.has(value))
    );
  };
  // Stripe names its class after the type, and has a page for each code.
  const className = `stripe${textAt(error, 'rawType')?.replaceAll('_', '')}`;
  const isCodePage = code && textAt(error, 'doc_url')?.endsWith(`/error-codes/${code.replaceAll('_', '-')}`);
  return [
    ...MAY_REPEAT.filter(isSaid),
    ...(className === kind.toLowerCase() ? ['rawType'] : []),
    ...(isCodePage ? ['doc_url'] : []),
  ];
}
