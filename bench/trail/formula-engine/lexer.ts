export interface Token {
  kind: 'number' | 'name' | 'symbol';
  text: string;
}

function classify(text: string): Token['kind'] {
  if (/^\d/.test(text)) return 'number';
  return /^[A-Z]/.test(text) ? 'name' : 'symbol';
}

export function tokenize(source: string): Token[] {
  const parts = source.match(/\d+(?:\.\d+)?|[A-Z]+\d*|\S/g) ?? [];
  return parts.map((text) => ({ kind: classify(text), text }));
}
