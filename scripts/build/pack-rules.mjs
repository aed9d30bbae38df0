// Writes a theme's rules in the form that src/style/packed-rules.ts reads.
import { deepStrictEqual } from 'node:assert';

const withoutPlaces = (value) => JSON.stringify(value, (key, inner) => (key === 'place' ? undefined : inner));

/** Gives JSON, after checking that `unpacked` makes the same rules of it. */
export function packRules(rules, unpacked) {
  const [declarations, media] = [[], []];
  const packed = rules.map((rule) => [
    rule.text,
    rule.selector,
    rule.specificity,
    indexIn(media, rule.media),
    rule.declarations.map((declaration) => indexIn(declarations, declaration)),
    ...(rule.pseudo ? [rule.pseudo] : []),
  ]);
  const json = `{"declarations":[${declarations}],"media":[${media}],"rules":${withoutPlaces(packed)}}`;
  deepStrictEqual(JSON.parse(withoutPlaces(unpacked(JSON.parse(json)))), JSON.parse(withoutPlaces(rules)));
  // One character past ASCII would make the whole file slower to decode and to parse.
  return json.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function indexIn(texts, value) {
  const text = withoutPlaces(value);
  return texts.includes(text) ? texts.indexOf(text) : texts.push(text) - 1;
}
