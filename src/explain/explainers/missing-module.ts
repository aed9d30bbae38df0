import type { Explainer } from '../explainer';

const FOR_FILES: Record<string, string> = {
  MODULE_NOT_FOUND: 'the path is relative to the file that requires it. Check its spelling and case.',
  ERR_MODULE_NOT_FOUND:
    'check that the file is there. An import adds no extension, and does not look for index.js.',
};

export const missingModule: Explainer = {
  name: 'missing-module',
  explain({ code, message, cause }) {
    if (typeof code !== 'string' || !Object.hasOwn(FOR_FILES, code) || cause?.code === code) return undefined;
    const hint = hintFor(message, FOR_FILES[code]!);
    return hint ? { hints: [hint] } : undefined;
  },
};

function hintFor(message: string, forFiles: string): string | undefined {
  const name = /^Cannot find (?:module|package) '([^'\n]{1,500})'/.exec(message)?.[1];
  if (name === undefined || name.startsWith('#')) return undefined;
  if (
    name.startsWith('.') ||
    (message.includes(' imported from ') && message.startsWith('Cannot find module'))
  )
    return forFiles;
  const [, pkg, inside] = /^((?:@[\w.-]+\/)?\w[\w.-]*)(\/.*)?$/.exec(name) ?? [];
  if (pkg === undefined) return undefined;
  return inside
    ? `check that ${pkg} is installed and has the file ".${inside}".`
    : `install it with "npm install ${pkg}", or check its spelling.`;
}
