/** Yup lists its messages in `errors`, and again with their paths in `inner` unless it stopped at the first. */
import type { Explainer } from '../../explainer';
import { dataAt, listAt, textAt } from '../../../inspect/properties';
import { allOf, asText, detailsOf, withoutLabel, type Finding } from './findings';
import { isSecretPath } from './secret-path';

export const yupErrors: Explainer = {
  name: 'yup',
  explain(parsed, surroundings) {
    const { error } = parsed;
    const inner = listAt(error, 'inner');
    const messages = inner && allOf(listAt(error, 'errors'), asText);
    if (!messages || textAt(error, 'name') !== 'ValidationError') return undefined;
    const findings = allOf(inner.length > 0 ? inner : [error], findingsOf)?.flat();
    if (findings?.length !== messages.length) return undefined;

    const covers = ['errors', 'inner', 'path', 'type', 'params', '[Symbol(Symbol.toStringTag)]'];
    // It is the whole input, which is masked by its keys, unless one field was checked alone.
    if (
      typeof dataAt(error, 'value') !== 'object' &&
      findings.some(({ path }) => isSecretPath(path, surroundings))
    )
      covers.push('value');
    const own = messages.length > 1 ? `${messages.length} errors occurred` : messages[0];
    return detailsOf(parsed, surroundings, {
      findings,
      covers,
      ownMessage: textAt(error, 'message') === own,
    });
  },
};

function findingsOf(error: unknown): Finding[] | undefined {
  const path = textAt(error, 'path');
  const values = ['value', 'originalValue'].map((key) => dataAt(error, 'params', key));
  return allOf(listAt(error, 'errors'), asText)?.map((message) =>
    path ? { path: [path], message: withoutLabel(message, path), values } : { path: [], message },
  );
}
