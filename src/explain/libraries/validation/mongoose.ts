/** Mongoose keeps an error for each path under `errors`, and joins them all into its message. */
import type { Explainer } from '../../explainer';
import { dataAt, textAt } from '../../../inspect/properties';
import { allOf, detailsOf, namesOf, type Finding } from './findings';

export const mongooseErrors: Explainer = {
  name: 'mongoose',
  explain(parsed, surroundings) {
    const { error } = parsed;
    const title = textAt(error, '_message');
    if (title === undefined) return undefined;
    const errors = dataAt(error, 'errors');
    const paths = namesOf(errors);
    const findings = allOf(paths, (path) => findingOf(path as string, dataAt(errors, path as string)));
    if (!findings) return undefined;
    const joined = paths.map((path) => `${path}: ${textAt(errors, path, 'message')}`).join(', ');
    const ownMessage = textAt(error, 'message') === `${title}: ${joined}`;
    return detailsOf(parsed, surroundings, {
      findings,
      ownMessage,
      title,
      covers: ownMessage ? ['errors', '_message'] : ['errors'],
    });
  },
};

function findingOf(path: string, error: unknown): Finding | undefined {
  const message = textAt(error, 'message');
  if (message === undefined || textAt(error, 'path') === undefined) return undefined;
  // What a setter or a validator threw. Mongoose's own casts fail by an assertion that says nothing.
  const reason =
    dataAt(error, 'reason', 'code') === 'ERR_ASSERTION' ? '' : textAt(error, 'reason', 'message');
  return {
    path: [path],
    message: reason && !message.includes(reason) ? `${message}: ${reason}` : message,
    values: [dataAt(error, 'value')],
  };
}
