import type { Frame } from '../../trace/model';
import type { Explainer } from '../explainer';
import { bindingsAt, bindingsOf } from '../names/bindings';
import { builtInObject, coreModule, membersOf } from '../names/built-ins';
import { importLine } from '../names/module-style';
import { findName, memberAfter, outlineAt, type Outline } from '../names/outline';
import { meantName, suggestion } from '../../text/slips';

const UNKNOWN = /^([\p{ID_Continue}$]{1,100}) is not defined$/u;
/** Spelt right, and missing because the code runs in the wrong place. */
const OF_OTHER_HOSTS = new Set(
  `window document self location history navigator alert localStorage sessionStorage describe it test expect jest
  vi define React Bun Deno require module exports __dirname __filename`.split(/\s+/),
);
const OF_COMMON_JS = ['require', 'module', 'exports', '__dirname', '__filename'];
const LITERALS = ['true', 'false', 'null', 'this', 'arguments'];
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
  const use = findName(outline, name, false);
  if (use === undefined) return undefined;

  const specifier = forgottenModule(outline, use);
  if (specifier) return `${suggestion(specifier)} Add ${importLine(name, specifier, outline, frame)}`;
  // A name that the file declares elsewhere, or that this runtime has, is no misspelling.
  const globals = [...Object.getOwnPropertyNames(globalThis), ...OF_COMMON_JS, ...LITERALS];
  if (globals.includes(name) || bindingsOf(outline).some((binding) => binding.name === name))
    return undefined;
  const variables = bindingsAt(outline, use)
    // In `const users = user.all()`, `users` has no value yet.
    .filter(({ index }) => !(use === index + 2 && outline.text(index + 1) === '='))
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

/** Whether the use would make sense of the candidate. `read` gives a global's value, where that is safe. */
function fits(candidate: string, read: (() => unknown) | undefined, outline: Outline, use: number): boolean {
  const { code, text } = outline;
  const name = text(use);
  if (Math.abs(candidate.length - name.length) > 1) return false;
  const member = memberAfter(outline, use);
  const value = member === undefined ? undefined : read?.();
  if (value !== undefined && !membersOf(value).includes(member!)) return false;
  if (!isCapital(candidate) || isCapital(name) || /^.[A-Z_]/.test(name)) return true;
  // `response` is a missing variable and not the class `Response`, unless it is used as the class would be.
  const sameLetters = candidate.toLowerCase() === name.toLowerCase();
  if (/^(?:new|extends|instanceof)$/.test(text(use - 1))) return true;
  if (!sameLetters) return /\p{Lu}/u.test(name);
  if (member === undefined || member in Function.prototype) return text(use + 1) === '(';
  return (
    value !== undefined ||
    code.some((token, index) => token.text === candidate && memberAfter(outline, index) === member)
  );
}

function isCapital(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}
