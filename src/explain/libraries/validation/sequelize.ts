/** Sequelize keeps an item for each broken rule under `errors`, and the whole model in each item. */
import { dataAt, has, listAt, textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';
import { allOf, detailsOf, type Finding } from './findings';

export const sequelizeItems: Explainer = {
  name: 'sequelize-items',
  explain(parsed, surroundings) {
    const items = listAt(parsed.error, 'errors');
    const findings = allOf(items, findingOf);
    if (!findings) return undefined;
    const joined = findings
      .map(({ message }, at) => `${textAt(items, at, 'type') ?? textAt(items, at, 'origin')}: ${message}`)
      .join(',\n');
    const ownMessage = textAt(parsed.error, 'message') === joined;
    return detailsOf(parsed, surroundings, { findings, ownMessage, covers: ['errors'] });
  },
};

function findingOf(item: unknown): Finding | undefined {
  const [message, path] = [textAt(item, 'message'), textAt(item, 'path')];
  if (message === undefined || !['validatorKey', 'origin', 'path'].every((key) => has(item, key)))
    return undefined;
  return { path: path === undefined ? [] : [path], message, values: [dataAt(item, 'value')] };
}
