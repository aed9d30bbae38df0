/** CommonJS's names in an ES module, and an ES module's syntax in CommonJS. */
import type { Node } from '@babel/types';
import { modules } from '../../resources/dependencies';
import { runnerOf } from '../../syntax/functions';
import { exportsOf, importAt } from '../../syntax/modules';
import { callOf, keyOf, memberOn, parentOf, startOf, userOf } from '../../syntax/nodes';
import type { SourceText } from '../../syntax/parse';
import { bindingOf, isReference, namesIn } from '../../syntax/scopes';
import { offsetAt } from '../../syntax/tokens';
import { nodeAt, treeOf } from '../../syntax/tree';
import type { Details, Fix } from '../../trace/details';
import type { Frame, ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { replaced } from './import-fixes';
import { createRequireFix, metaFix } from './module-system-fixes';
import { extname } from './paths';
import { packageScopeOf } from './project';

interface Position {
  file: SourceText;
  offset: number;
}

const OF_COMMON_JS = /^(require|module|exports|__dirname|__filename) is not defined( in ES module scope)?/;
const OF_MODULES: [message: RegExp, remedy: string][] = [
  [/^Cannot use import statement outside a module/, 'Use require()'],
  [/^Unexpected token 'export'/, 'Assign to module.exports'],
  [/^Cannot use 'import\.meta' outside a module/, 'Use __dirname or __filename'],
];
/** What V8 makes of an `await` that it takes for a variable. */
const AT_AWAIT =
  /^(?:await is only valid|missing \) after argument list|Unexpected (?:reserved word|identifier))/;
const RESERVED =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;
const OWN_REQUIRE =
  "to keep require(), add import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

export const moduleSystem: Explainer = {
  name: 'module-system',
  explain(parsed, surroundings) {
    if (parsed.kind === 'ReferenceError') return inModule(parsed, surroundings);
    const hint = parsed.kind === 'SyntaxError' ? inCommonJs(parsed, surroundings) : undefined;
    return hint ? { hints: [hint] } : undefined;
  },
};

function inModule({ message, trace: [frame] }: ParsedError, surroundings: Surroundings): Details | undefined {
  const [, name, said] = OF_COMMON_JS.exec(message) ?? [];
  if (name === undefined) return undefined;
  const position = positionOf(frame, surroundings);
  // Node names the module system only for what is thrown while a module loads.
  const known = said || String(frame?.original).includes('file://') || (position && isModule(position.file));
  if (!known) return undefined;
  const lead = said ? '' : 'this file is an ES module: ';
  const use = position && failedUse(name, position);
  if (name.startsWith('__'))
    return { hints: [`${lead}use import.meta.${name.slice(2)}.`], fixes: use && metaFix(name, use) };
  const hint = replacement(name, use);
  return {
    hints: [lead + hint],
    fixes: use && (hint === OWN_REQUIRE ? createRequireFix(use) : importFix(use)),
  };
}

/** Where the `require` is the whole of a statement at the top level. */
function importFix(callee: Node): Fix[] | undefined {
  const line = importFor(callee);
  const statement = line ? parentOf(userOf(callOf(callee)!)!) : undefined;
  const isAlone = statement?.type === 'VariableDeclaration' && statement.declarations.length === 1;
  return isAlone && parentOf(statement)?.type === 'Program' ? replaced(statement, line!) : undefined;
}

function positionOf(frame: Frame | undefined, { sourceOf }: Surroundings): Position | undefined {
  if (!frame?.line) return undefined;
  const file = sourceOf(frame);
  const offset = file && offsetAt(file.text, frame.line, frame.col ?? 1);
  return file && offset !== undefined ? { file, offset } : undefined;
}

function isModule(file: SourceText): boolean {
  if (/\.[cm]js$/i.test(file.path)) return /\.mjs$/i.test(file.path);
  const tree = treeOf(file);
  if (!tree) return false;
  if (exportsOf(tree).isModule) return true;
  return /\.m?tsx?$/i.test(file.path) && !namesIn(tree, 'require').some(callOf);
}

/** V8 may point at the start of the statement. `typeof module` never throws. */
function failedUse(name: string, { file, offset }: Position): Node | undefined {
  const tree = treeOf(file);
  if (!tree) return undefined;
  return namesIn(tree, name).find((use) => {
    const user = userOf(use);
    const isTested = user?.type === 'UnaryExpression' && user.operator === 'typeof';
    return startOf(use) >= offset && !isTested && isReference(use) && !bindingOf(use);
  });
}

function replacement(name: string, use: Node | undefined): string {
  const key = keyAfter(use);
  if (key === (name === 'require' ? 'main' : 'parent') && name !== 'exports')
    return 'to tell whether it is the main file, compare import.meta.filename with fs.realpathSync(process.argv[1]).';
  if (name === 'require') {
    const line = use && importFor(use);
    return line ? `write ${line} at the top level.` : OWN_REQUIRE;
  }
  if (name === 'module' && key !== undefined && key !== 'exports')
    return 'import.meta takes the place of "module".';
  const exported = name === 'exports' ? key : keyAfter(use && memberOn(use));
  if (exported && RESERVED.test(exported))
    return `"${exported}" cannot name a variable. Give it another name, and write "export { name as ${exported} }".`;
  return exported && exported !== 'default'
    ? `write "export const ${exported} = ...".`
    : 'write "export default ..." or "export { ... }".';
}

/** The `b` of `a.b`, for `a`. */
function keyAfter(object: Node | undefined): string | undefined {
  const member = object && memberOn(object);
  return member && !member.computed ? keyOf(member) : undefined;
}

/** For `const fs = require('fs')`. Only Node's own modules are sure to give the same value as their default. */
function importFor(callee: Node): string | undefined {
  const call = callOf(callee);
  const specifier = call && importAt(call)?.specifier;
  if (!call || specifier === undefined || !modules().isBuiltin(specifier)) return undefined;
  const user = userOf(call);
  if (user?.type !== 'VariableDeclarator' || user.id.type !== 'Identifier') return undefined;
  return `import ${user.id.name} from '${specifier}';`;
}

function inCommonJs({ message, site }: ParsedError, surroundings: Surroundings): string | undefined {
  let remedy = OF_MODULES.find(([pattern]) => pattern.test(message))?.[1];
  if (!remedy && AT_AWAIT.test(message)) {
    const runner = runnerOfAwait(positionOf(site, surroundings));
    if (runner?.type !== 'Program') return undefined;
    remedy = 'Move the "await" into an async function';
  }
  const path = site?.origin === 'app' ? site.path : undefined;
  if (!remedy || path === undefined) return undefined;
  const extension = extname(path);
  const rename = `rename the file to .m${extension.slice(-2)}`;
  if (/^\.c[jt]s$/.test(extension)) return `a ${extension} file is always CommonJS. ${remedy}, or ${rename}.`;
  // With no "type", Node tries the file as an ES module, so some other tool has refused it.
  const scope = /^\.[jt]s$/.test(extension) ? packageScopeOf(path, surroundings) : undefined;
  if (scope?.type !== 'commonjs') return undefined;
  const { cwd } = surroundings;
  const manifest = scope.path.startsWith(`${cwd}/`) ? scope.path.slice(cwd.length + 1) : scope.path;
  return `"type": "commonjs" in ${manifest} makes this file CommonJS. ${remedy}, or ${rename}.`;
}

/** The function or the program around the `await` at a position. The parser recovers from a misplaced one. */
function runnerOfAwait(position: Position | undefined): Node | undefined {
  if (!position) return undefined;
  const { file, offset } = position;
  const tree = /^await(?![\w$])/.test(file.text.slice(offset, offset + 6)) ? treeOf(file) : undefined;
  return tree && runnerOf(nodeAt(tree, offset));
}
