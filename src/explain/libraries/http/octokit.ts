/** Octokit's RequestError, whose request and response are plain objects. Its message is made of the body. */
import { dataAt, has, listAt, ownKeys, textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';
import { exchangeDetails, isStatus } from './exchange';
import { headerIn } from './headers';
import { showableAt } from './masked-fields';
import { restOfBody } from './rest-of-body';

export const octokit: Explainer = {
  name: 'octokit',
  explain(parsed, surroundings) {
    const { error, kind, message } = parsed;
    const { isSecret } = surroundings;
    if (kind !== 'HttpError' || !['status', 'request', 'response'].every((key) => has(error, key)))
      return undefined;
    const at = (...path: string[]): unknown => showableAt(parsed, surroundings, path);
    const asked = typeof at('request', 'url') === 'string' && has(at('request'), 'headers');
    const answered = isStatus(at('response', 'status')) && has(at('response'), 'data');
    if (!answered && !(asked && dataAt(error, 'response') === undefined)) return undefined;

    const header = (name: string): unknown => headerIn(at('response', 'headers'), name, isSecret);
    const rest = restOfBody(parsed, at('response', 'data'));
    const status = at('status');
    return exchangeDetails(
      parsed,
      {
        ...(asked && { method: at('request', 'method'), url: at('request', 'url') }),
        status: answered ? status : undefined,
        header,
        received: {
          'accepted permissions': status === 403 ? header('x-accepted-github-permissions') : undefined,
        },
        body: hasOnlyErrorsOf(message, rest) ? undefined : rest,
      },
      [
        ...(asked ? ['request'] : []),
        ...(answered ? ['response'] : []),
        ...(answered && isStatus(status) ? ['status'] : []),
      ],
    );
  },
};

/** The message has each entry of `errors` as JSON. */
function hasOnlyErrorsOf(message: string, body: unknown): boolean {
  const errors = listAt(body, 'errors');
  if (!errors || ownKeys(body as object).length > 1) return false;
  return errors.every((entry) => {
    if (typeof entry === 'string') return message.includes(JSON.stringify(entry));
    return ownKeys(Object(entry) as object).every((key) => {
      const text = textAt(entry, key);
      return text !== undefined && message.includes(`"${String(key)}":${JSON.stringify(text)}`);
    });
  });
}
