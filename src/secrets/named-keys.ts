/** The keys that a user names in `redact`. */

export function namedKeyTest(names: readonly (string | RegExp)[]): (key: string) => boolean {
  return (key) =>
    names.some((name) =>
      typeof name === 'string' ? withoutSeparators(name) === withoutSeparators(key) : key.search(name) >= 0,
    );
}

function withoutSeparators(key: string): string {
  return key.toLowerCase().replace(/[\s_.-]/g, '');
}
