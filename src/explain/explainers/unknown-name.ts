import type { Frame } from '../../trace/model';
import type { Explainer } from '../explainer';
import { bindingsAt, bindingsOf } from '../names/bindings';
import { builtInObject, coreModule, membersOf } from '../names/built-ins';
import { importLine } from '../names/module-style';
import { isProperty, memberAfter, outlineAt, type Outline } from '../names/outline';
import { meantName, suggestion } from '../names/slips';

const UNKNOWN = /^([\p{ID_Continue}$]{1,100}) is not defined$/u;
/** Spelt right, and missing because the code runs in the wrong place. */
const OF_OTHER_HOSTS = new Set(
  `window document self location history navigator alert localStorage sessionStorage describe it test expect jest
  vi define React Bun Deno require module exports __dirname __filename`.split(/\s+/),
);
const OF_COMMON_JS = ['require', 'module', 'exports', '__dirname', '__filename'];
const LITERALS = ['true', 'false', 'null', 'this', 'arguments'];
/** V8 may point at the start of the statement, this many words before the name. */
const FARTHEST = 500;
/** With no source to rule out a variable, only a long name is evidence enough. */
const SHORTEST_UNSEEN = 6;

export const unknownName: Explainer = {
  name: 'unknown-name',
  explain({ kind, message, trace: [frame] }, surroundings) {
    const name = kind === 'ReferenceError' ? UNKNOWN.exec(message)?.[1] : undefined;
    if (name === undefined || OF_OTHER_HOSTS.has(name)) return undefined;
    const outline = outlineAt(frame, surroundings);
    const hint = outline ? fromSource(name, outline, frame!) : fromGlobals(name);
    return hint ? { hints: [hint] } : undefined;
  },
};

function fromGlobals(name: string): string | undefined {
  const globals = membersOf(globalThis).filter((global) => isCapital(global) === isCapital(name));
  const meant = name.length >= SHORTEST_UNSEEN && !globals.includes(name) && meantName(name, globals);
  return meant ? suggestion(meant) : undefined;
}

function fromSource(name: string, outline: Outline, frame: Frame): string | undefined {
  const { words, at } = outline;
  const offset = words
    .slice(at, at + FARTHEST)
    .findIndex((word, index) => word.text === name && !isProperty(outline, at + index));
  if (offset < 0) return undefined;
  const use = at + offset;

  const specifier = forgottenModule(outline, use);
  if (specifier) return `${suggestion(specifier)} Add ${importLine(name, specifier, outline, frame)}`;
  // A name that the file declares elsewhere, or that this runtime has, is no misspelling.
  const globals = [...Object.getOwnPropertyNames(globalThis), ...OF_COMMON_JS, ...LITERALS];
  if (globals.includes(name) || bindingsOf(outline).some((binding) => binding.name === name))
    return undefined;
  const variables = bindingsAt(outline, use)
    .filter(({ kind, index }) => kind !== 'variable' || !isOwnValue(outline, index, use))
    .map((binding) => binding.name);
  const meant = meantName(name, [
    ...variables.filter((variable) => fits(variable, undefined, outline, use)),
    ...globals.filter((global) => fits(global, () => builtInObject(global), outline, use)),
  ]);
  return meant && suggestion(meant);
}

/** `path` and `url` are variables as often as modules, so the use must be one that the module allows. */
function forgottenModule(outline: Outline, use: number): string | undefined {
  const name = outline.text(use);
  const member = memberAfter(outline, use);
  if (member === undefined)
    return name === 'assert' && outline.text(use + 1) === '(' ? 'node:assert' : undefined;
  if (member in Function.prototype) return undefined;
  const specifiers = outline.text(use - 1) === 'await' ? [`${name}/promises`, name] : [name];
  const found = specifiers.find((specifier) => membersOf(coreModule(specifier)).includes(member));
  return found && `node:${found}`;
}

/** In `const users = user.all()`, `users` has no value yet. */
function isOwnValue({ words, text }: Outline, declaration: number, use: number): boolean {
  return (
    text(declaration + 1) === '=' && use === declaration + 2 && words[use]!.line === words[declaration]!.line
  );
}

/** `response` is a missing variable and not the class `Response`, unless it is used as the class would be. */
function fits(candidate: string, read: (() => unknown) | undefined, outline: Outline, use: number): boolean {
  const { words, text } = outline;
  if (Math.abs(candidate.length - text(use).length) > 1) return false;
  const member = memberAfter(outline, use);
  const value = member === undefined ? undefined : read?.();
  if (value !== undefined) return membersOf(value).includes(member!);
  const demoted = isCapital(candidate) && !isCapital(text(use)) && !/^.[A-Z_]/.test(text(use));
  if (!demoted || (!read && candidate.slice(1) !== text(use).slice(1) && /[A-Z]/.test(text(use))))
    return true;
  if (/^(?:new|extends|instanceof)$/.test(text(use - 1)) || text(use + 1) === '(') return true;
  if (member === undefined || candidate.toLowerCase() !== text(use).toLowerCase()) return false;
  return words.some((word, index) => word.text === candidate && memberAfter(outline, index) === member);
}

function isCapital(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}
