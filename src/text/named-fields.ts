/** The fields that selectors single out, as in `property[name=query]`. */
export function fieldsNamedIn(rules: readonly { text: string }[]): ReadonlySet<string> {
  const names = rules
    .filter(({ text }) => text.includes('name'))
    .flatMap(({ text }) => [...text.matchAll(/\[ *name *= *["']?([^"'\]]+)/g)]);
  return new Set(names.map(([, name]) => name!.trim()));
}
