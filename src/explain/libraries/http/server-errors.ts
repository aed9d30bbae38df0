/** The errors with which a server chooses its own answer. */
import { dataAt, ownKeys, textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';
import { exchangeDetails, isStatus } from './exchange';

export const boom: Explainer = {
  name: 'boom',
  explain(parsed, { isSecret }) {
    const { error } = parsed;
    if (dataAt(error, 'isBoom') !== true) return undefined;
    const output = dataAt(error, 'output');
    const [status, payload] = [dataAt(output, 'statusCode'), dataAt(output, 'payload')];
    if (!isStatus(status) || ['output', 'payload'].some(isSecret)) return undefined;

    // A 500 tells the client this in place of its message.
    const usual = [textAt(error, 'message'), 'An internal server error occurred', undefined];
    const saysNoMore =
      hasOnly(output, ['statusCode', 'payload', 'headers']) &&
      hasOnly(dataAt(output, 'headers'), []) &&
      hasOnly(payload, ['statusCode', 'error', 'message']) &&
      dataAt(payload, 'statusCode') === status &&
      usual.some((message) => message === dataAt(payload, 'message'));
    return exchangeDetails(parsed, { status, statusText: dataAt(payload, 'error') }, [
      'isBoom',
      'isServer',
      ...(saysNoMore ? ['output'] : []),
      ...(dataAt(error, 'data') === null ? ['data'] : []),
    ]);
  },
};

/** http-errors keeps the status on the prototype, where Node does not look. */
export const httpErrors: Explainer = {
  name: 'http-errors',
  explain(parsed) {
    const { error, properties } = parsed;
    if (typeof dataAt(error, 'expose') !== 'boolean') return undefined;
    const status = dataAt(error, 'status');
    const isHidden = !Object.hasOwn(error as object, 'status') && !Object.hasOwn(properties, 'statusCode');
    return isHidden && isStatus(status) && status === dataAt(error, 'statusCode')
      ? exchangeDetails(parsed, { status }, [])
      : undefined;
  },
};

function hasOnly(value: unknown, keys: PropertyKey[]): boolean {
  return typeof value === 'object' && value !== null && ownKeys(value).every((key) => keys.includes(key));
}
