/** Ajv's list of errors: on its own error, on a wrapper, or alone as a cause. */
import { inspect } from 'node:util';
import { REDACTED } from '../../../secrets/secrets';
import type { Explainer, Surroundings } from '../../explainer';
import { dataAt, listAt, textAt } from '../../../inspect/properties';
import { allOf, detailsOf, hasOnly, namesOf, type Finding } from './findings';
import { isSecretPath } from './secret-path';

const SAID = 'instancePath schemaPath keyword params message propertyName schema parentSchema data'.split(
  ' ',
);

export const ajvErrors: Explainer = {
  name: 'ajv',
  explain(parsed, surroundings) {
    const { error } = parsed;
    const field = listAt(error, 'validation') ? 'validation' : 'errors';
    const findings = allOf(listAt(error, field) ?? listAt(error), (entry) => findingOf(entry, surroundings));
    if (!findings) return undefined;
    const own = dataAt(error, 'ajv') === true;
    return detailsOf(parsed, surroundings, {
      findings,
      covers: own ? [field, 'ajv', 'validation'] : [field],
      ownMessage: own && parsed.message === 'validation failed',
    });
  },
};

function findingOf(entry: unknown, surroundings: Surroundings): Finding | undefined {
  const [pointer, keyword, message] = ['instancePath', 'keyword', 'message'].map((key) => textAt(entry, key));
  if (pointer === undefined || !keyword || !message || !/^(?:\/|$)/.test(pointer) || !hasOnly(entry, SAID))
    return undefined;
  const path = pointer.split('/').slice(1).map(stepOf);
  // Ajv keeps the allowed values, and the name of a property too many, out of its messages.
  const params = dataAt(entry, 'params');
  const unsaid = namesOf(params).flatMap((name) => {
    const value = dataAt(params, name);
    if (value == null || (isSaid(value, message) && name !== 'additionalProperty')) return [];
    const hidden = name.startsWith('allowedValue') && isSecretPath(path, surroundings);
    const text = hidden ? REDACTED : inspect(value, { customInspect: false, breakLength: Infinity });
    return `${name}: ${text}`;
  });
  return {
    path,
    message: unsaid.length > 0 ? `${message} (${unsaid.join(', ')})` : message,
    values: [dataAt(entry, 'data')],
  };
}

function isSaid(value: unknown, message: string): boolean {
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  const words = ` ${message} `;
  return [` ${value} `, `'${value}'`, `"${value}"`].some((form) => words.includes(form));
}

function stepOf(token: string): string | number {
  return /^(?:0|[1-9]\d{0,8})$/.test(token)
    ? Number(token)
    : token.replaceAll('~1', '/').replaceAll('~0', '~');
}
