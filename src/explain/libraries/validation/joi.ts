/** Joi's `details`, with the alternatives that were tried. */
import { LIMITS } from '../../../resources/limits';
import type { Explainer } from '../../explainer';
import { dataAt, has, listAt, textAt } from '../../../inspect/properties';
import { allOf, detailsOf, hasOnly, withoutLabel, type Finding } from './findings';

export const joiDetails: Explainer = {
  name: 'joi',
  explain(parsed, surroundings) {
    const details = listAt(parsed.error, 'details');
    const findings: Finding[] = [];
    if (!details || !allOf(details, (detail) => addDetail(findings, detail, 0))) return undefined;
    const messages = details.map((detail) => textAt(detail, 'message'));
    const ownMessage = textAt(parsed.error, 'message') === [...new Set(messages)].join('. ');
    return detailsOf(parsed, surroundings, { findings, covers: ['details'], ownMessage });
  },
};

function addDetail(findings: Finding[], detail: unknown, depth: number): true | undefined {
  if (depth > LIMITS.findingsDepth || findings.length >= LIMITS.findings) return undefined;
  const nested = depth > 0;
  const message = textAt(detail, 'message');
  const path = allOf(listAt(detail, 'path'), (step) =>
    typeof step === 'string' || typeof step === 'number' ? step : undefined,
  );
  if (message === undefined || !path || !textAt(detail, 'type') || !has(detail, 'context')) return undefined;
  if (!hasOnly(detail, ['message', 'path', 'type', 'context'])) return undefined;
  // A label that the schema chose says more than the path does.
  const label = textAt(detail, 'context', 'label') ?? '';
  const repeats = path.length > 0 && label.replace(/\[(\d+)\]/g, '.$1').replace(/^\./, '') === path.join('.');
  const finding: Finding = {
    path,
    message: (nested ? 'in one option: ' : '') + (repeats ? withoutLabel(message, `"${label}"`) : message),
    values: [dataAt(detail, 'context', 'value')],
    nested,
  };
  findings.push(finding);
  const tried = listAt(detail, 'context', 'details') ?? [];
  return allOf(tried, (inner) => addDetail(findings, inner, depth + 1)) && true;
}
