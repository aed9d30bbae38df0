import type { ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';

/** An explainer that gives one hint or none. A wrapper that has copied its cause's code leaves the hint to the cause. */
export function advising(
  name: string,
  hintFor: (parsed: ParsedError, surroundings: Surroundings) => string | undefined,
): Explainer {
  return {
    name,
    explain(parsed, surroundings) {
      if (parsed.code !== undefined && parsed.cause?.code === parsed.code) return undefined;
      const hint = hintFor(parsed, surroundings);
      return hint ? { hints: [hint] } : undefined;
    },
  };
}
