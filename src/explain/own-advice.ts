/** Advice that an error carries in ordinary fields. */
import type { ParsedError } from '../trace/model';
import type { Explainer } from './explainer';

const WEB_ADDRESS = /^https?:\/\/\S+$/;
const READS_AS_DOCS =
  /^https?:\/\/(?:docs?\.|[^?]*\/(?:docs?|errors?|help|wiki|guides?|reference|manual)(?:[/#.]|$))/i;
const OF_A_REQUEST = ['status', 'statusCode', 'method', 'request', 'response', 'headers', 'config'];

/** The field that is shown as the hint, and so not as a property. */
export function ownHintKey({ properties }: ParsedError): string | undefined {
  return ['hint', 'help'].find((key) => typeof properties[key] === 'string');
}

/** This one is the error's own word, so no option turns it off. */
export const ownHint: Explainer = {
  name: 'own-hint',
  explain(parsed) {
    const key = ownHintKey(parsed);
    const hint = key && (parsed.properties[key] as string);
    return hint && !String(parsed.message).includes(hint) ? { hints: [hint] } : undefined;
  },
};

export const ownAdvice: Explainer = {
  name: 'own-advice',
  explain({ properties, message }) {
    const { fix, docs, url } = properties;
    const fixes = [fix].flat().filter((text) => typeof text === 'string' && text !== '') as string[];
    if (fixes.length === 0 && typeof docs !== 'string' && typeof url !== 'string') return undefined;
    // Most often `url` is what was asked for, and no advice at all.
    const advises =
      typeof url === 'string' &&
      !OF_A_REQUEST.some((key) => key in properties) &&
      (READS_AS_DOCS.test(url) || fixes.length > 0 || 'hint' in properties || 'help' in properties);
    const link = ['docs', ...(advises ? ['url'] : [])].find((key) =>
      WEB_ADDRESS.test(String(properties[key])),
    );
    const prose = typeof docs === 'string' && link !== 'docs' && docs !== '' ? [docs] : [];
    return {
      hints: [...fixes, ...prose].filter((hint) => !String(message).includes(hint)),
      url: link && (properties[link] as string),
      covers: [fixes.length === [fix].flat().length && 'fix', prose.length > 0 && 'docs', link].filter(
        Boolean,
      ) as string[],
    };
  },
};
