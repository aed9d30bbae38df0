/** Sequelize keeps the driver's error twice, as `parent` and as `original`. */
import { dataAt, has, isObject, ownKeys, textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';

/** What a driver's error says besides its message. */
const TELLING = ['code', 'detail', 'hint', 'where', 'position', 'constraint'];

export const sequelizeDriver: Explainer = {
  name: 'sequelize-driver',
  explain({ error, kind, message, properties }, { isSecret }) {
    const [parent, original] = [dataAt(error, 'parent'), dataAt(error, 'original')];
    const reason = textAt(parent, 'message');
    if (!kind.startsWith('Sequelize') || reason === undefined || isSecret('parent')) return undefined;
    const copy = textAt(original, 'message') === reason ? ['original'] : [];
    // An error of the connection has an address, or members, which are best shown as they are.
    if (!has(error, 'sql')) return { covers: copy };

    const said = TELLING.map((key) => [key, textAt(parent, key)]).filter(([, value]) => value);
    const { parameters } = properties;
    const isUnbound = isObject(parameters) && ownKeys(parameters).length === 0;
    // The driver quotes the value of a duplicate, which must stay folded if its column is a secret.
    const fields = dataAt(error, 'fields');
    const quotesSecret = isObject(fields) && ownKeys(fields).some((key) => isSecret(String(key)));
    const isNew = !message.includes(reason) && !has(error, 'errors');
    return {
      facts: Object.fromEntries([
        ...(isNew ? [['reason', reason]] : []),
        ...said.filter(([key]) => key !== 'detail' || !quotesSecret),
      ]) as Record<string, unknown>,
      covers: ['parent', ...copy, ...(isUnbound ? ['parameters'] : [])],
    };
  },
};
