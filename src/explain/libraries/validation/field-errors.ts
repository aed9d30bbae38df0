/** Zod's flattened errors: lists of messages by field. */
import type { Explainer } from '../../explainer';
import { dataAt, has, listAt } from '../../../inspect/properties';
import { allOf, asText, detailsOf, namesOf, type Finding, type Path } from './findings';

const ZODS_WORDS =
  /^(?:Required$|Invalid (?:input|option|string|email|enum value|url|URL|uuid|UUID)\b|Too (?:small|big): expected |Expected \w+, received \w+$|(?:String|Number|Array) must )/;

export const fieldErrors: Explainer = {
  name: 'field-errors',
  explain(parsed, surroundings) {
    const { error } = parsed;
    if (has(error, 'fieldErrors')) {
      const ofForm = findingsAt([], listAt(error, 'formErrors'));
      const ofFields = findingsByField(dataAt(error, 'fieldErrors'));
      if (!ofForm || !ofFields) return undefined;
      const covers = ['formErrors', 'fieldErrors'];
      return detailsOf(parsed, surroundings, {
        findings: [...ofForm, ...ofFields],
        covers,
        ownMessage: false,
      });
    }
    // Alone as a cause they have the shape of headers, which hold secrets. Only the wording tells them apart.
    if (!parsed.notAnError) return undefined;
    const findings = findingsByField(error);
    if (!findings?.every(({ message }) => ZODS_WORDS.test(message))) return undefined;
    return detailsOf(parsed, surroundings, { findings, covers: namesOf(error), ownMessage: false });
  },
};

function findingsByField(fields: unknown): Finding[] | undefined {
  const names = namesOf(fields);
  if (typeof fields !== 'object' || listAt(fields)) return undefined;
  return allOf(names, (name) => findingsAt([name as string], listAt(fields, name as string)))?.flat();
}

function findingsAt(path: Path, messages: readonly unknown[] | undefined): Finding[] | undefined {
  return allOf(messages, asText)?.map((message) => ({ path, message }));
}
