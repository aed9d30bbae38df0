/** The explainer that follows a bad value back to where it was made. */
import { treeAround } from '../../syntax/tree';
import { Lines } from '../../text/lines';
import type { Step } from '../../trace/details';
import { faultOf } from '../code/fault';
import { unknownMethod } from '../code/unknown-method';
import type { Explainer } from '../explainer';
import { wayOf } from './follow';
import { lostThis } from './lost-this';
import type { Finding } from './origin';
import { stepsToDraw } from './selection';
import { walkOf } from './walk';
import { worded } from './wording';
import { guardedThrow } from './guarded-throw';

export const trail: Explainer = {
  name: 'trail',
  explain(parsed, surroundings) {
    const walk = walkOf(parsed, surroundings);
    const fault = faultOf(walk) ?? (surroundings.culprit?.values && guardedThrow(walk));
    // A misspelt method is mended where it is called.
    if (!fault || unknownMethod.explain!(parsed, surroundings)) return undefined;
    const unbound = lostThis(fault);
    const findings = unbound ? [unbound] : stepsToDraw(wayOf(fault), fault);
    const isUndefined = (finding: Finding): boolean =>
      // A variable that is set, and whose text would fail too, was not missing.
      fault.fits({ kind: 'undefined' }) &&
      !(finding.kind === 'environment' && fault.fits({ kind: 'primitive', type: 'string' }));
    return findings.length > 0 && { trail: findings.map((finding) => stepOf(finding, isUndefined(finding))) };
  },
};

function stepOf(finding: Finding, isUndefined: boolean): Step {
  const { path, text } = treeAround(finding.node).file;
  const lines = new Lines(text, true);
  const { range, words } = worded(finding, isUndefined);
  return { path, start: lines.placeOf(range.start), end: lines.placeOf(range.end), text: words };
}
