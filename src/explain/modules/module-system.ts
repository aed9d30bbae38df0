/** CommonJS's names in an ES module, and an ES module's syntax in CommonJS. */
import { posix } from 'node:path';
import type { ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { functionsAround } from '../names/bindings';
import { coreModule } from '../names/built-ins';
import { writesImports } from '../names/module-style';
import { findName, memberAfter, outlineAt, type Outline } from '../names/outline';

const OF_COMMON_JS = /^(require|module|exports|__dirname|__filename) is not defined( in ES module scope)?/;
const OF_MODULES: [message: RegExp, remedy: string][] = [
  [/^Cannot use import statement outside a module/, 'Use require()'],
  [/^Unexpected token 'export'/, 'Assign to module.exports'],
  [/^Cannot use 'import\.meta' outside a module/, 'Use __dirname or __filename'],
];
/** What V8 makes of an `await` that it takes for a variable. */
const AT_AWAIT =
  /^(?:await is only valid|missing \) after argument list|Unexpected (?:reserved word|identifier))/;
const OWN_REQUIRE =
  "to keep require(), add import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

export const moduleSystem: Explainer = {
  name: 'module-system',
  explain(parsed, surroundings) {
    const advise =
      parsed.kind === 'ReferenceError' ? inModule : parsed.kind === 'SyntaxError' ? inCommonJs : undefined;
    const hint = advise?.(parsed, surroundings);
    return hint ? { hints: [hint] } : undefined;
  },
};

function inModule({ message, trace: [frame] }: ParsedError, surroundings: Surroundings): string | undefined {
  const [, name, said] = OF_COMMON_JS.exec(message) ?? [];
  if (name === undefined) return undefined;
  const outline = outlineAt(frame, surroundings);
  // Node names the module system only for what is thrown while a module loads.
  const known =
    said || String(frame?.original).includes('file://') || (outline && writesImports(outline, frame!));
  if (!known) return undefined;
  const use = outline && findName(outline, name, false);
  return (said ? '' : 'this file is an ES module: ') + replacement(name, outline, use);
}

function replacement(name: string, outline: Outline | undefined, use: number | undefined): string {
  if (name.startsWith('__')) return `use import.meta.${name.slice(2)}.`;
  const member = outline && use !== undefined ? memberAfter(outline, use) : undefined;
  const near = (offset: number): string => (use === undefined ? '' : outline!.text(use + offset));
  if (name === 'require' ? member === 'main' : member === 'parent')
    return 'to tell whether it is the main file, compare import.meta.filename with fs.realpathSync(process.argv[1]).';
  if (name !== 'require') {
    const key = name === 'exports' ? member : near(3) === '.' ? near(4) : undefined;
    if (name === 'module' && member !== undefined && member !== 'exports')
      return `import.meta takes the place of "module".`;
    return key && key !== 'default'
      ? `write "export const ${key} = ...".`
      : 'write "export default ..." or "export { ... }".';
  }
  const specifier = near(2).slice(1, -1);
  const whole = /^(?:const|let|var)$/.test(near(-3)) && near(-1) === '=' && !/^[.([]$/.test(near(4));
  return whole && coreModule(specifier)
    ? `write import ${near(-2)} from '${specifier}'; at the top level.`
    : OWN_REQUIRE;
}

function inCommonJs({ message, site }: ParsedError, surroundings: Surroundings): string | undefined {
  let remedy = OF_MODULES.find(([pattern]) => pattern.test(message))?.[1];
  if (!remedy && AT_AWAIT.test(message)) {
    const outline = outlineAt(site, surroundings);
    if (outline?.text(outline.at) !== 'await') return undefined;
    if (functionsAround(outline, outline.at).length > 0)
      return message.startsWith('await') ? undefined : 'the function around this "await" must be async.';
    remedy = 'Move the "await" into an async function';
  }
  const path = site?.origin === 'app' ? site.path : undefined;
  if (!remedy || path === undefined) return undefined;
  const extension = posix.extname(path);
  const rename = `rename the file to .m${extension.slice(-2)}`;
  if (/^\.c[jt]s$/.test(extension)) return `a ${extension} file is always CommonJS. ${remedy}, or ${rename}.`;
  // With no "type", Node tries the file as an ES module, so some other tool has refused it.
  const manifest = /^\.[jt]s$/.test(extension) ? commonJsManifest(path, surroundings) : undefined;
  return manifest && `"type": "commonjs" in ${manifest} makes this file CommonJS. ${remedy}, or ${rename}.`;
}

/** The nearest package.json, if it asks for CommonJS. */
function commonJsManifest(path: string, { read, cwd }: Surroundings): string | undefined {
  for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
    const manifest = posix.join(folder, 'package.json');
    const text = read(manifest);
    if (text !== undefined)
      return typeIn(text) === 'commonjs'
        ? manifest.startsWith(`${cwd}/`)
          ? manifest.slice(cwd.length + 1)
          : manifest
        : undefined;
    if (folder === posix.dirname(folder)) return undefined;
  }
}

function typeIn(manifest: string): unknown {
  try {
    return JSON.parse(manifest).type;
  } catch {
    return undefined;
  }
}
