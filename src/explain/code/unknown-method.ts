import { operandBefore } from '../../syntax/operands';
import type { Explainer } from '../explainer';
import { bindingsOf } from '../names/bindings';
import { builtInObject, coreModule, membersOf, methodsOf } from '../names/built-ins';
import { importLine } from '../names/module-style';
import { originOf } from '../names/origins';
import { findName, isProperty, outlineAt, type Outline } from '../names/outline';
import { meantMember, suggestion } from '../../text/slips';

const NO_FUNCTION =
  /^(.{1,500})\.([\w$]{1,100}) is not a function(?: or its return value is not (?:async )?iterable)?$/;
const EVERYDAY_TYPES = [Array, String, Promise, Map, Set, Number, Date, RegExp, Function];
/** Nobody means these. */
const OBSOLETE =
  /^(?:__.*|constructor|anchor|big|blink|bold|fixed|font.*|italics|link|small|strike|su[bp]|compile|[gs]etYear)$/;
/** Common methods of other objects, each one slip from a built-in one. */
const WORDS = new Set('text fail file full cell clean key value entry matches sent seat hash'.split(' '));

export const unknownMethod: Explainer = {
  name: 'unknown-method',
  explain({ kind, message, trace: [frame] }, surroundings) {
    const [, receiver, name] = (kind === 'TypeError' && NO_FUNCTION.exec(message)) || [];
    if (receiver === undefined || name === undefined) return undefined;
    // Where the name is real, the receiver is what is wrong.
    if (EVERYDAY_TYPES.some(({ prototype }) => name in prototype)) return undefined;
    const outline = outlineAt(frame, surroundings);
    if (outline && receiver === 'crypto' && isWebCrypto(outline, name)) {
      const line = importLine('crypto', 'node:crypto', outline, frame!);
      return { hints: [`${suggestion('node:crypto')} The global is Web Crypto. Add ${line}`] };
    }
    const meant = outline
      ? fromSource(outline, name)
      : amongMethodsOf(
          receiver.startsWith('"') && receiver.endsWith('"') ? String.prototype : builtInObject(receiver),
          name,
        );
    return meant ? { hints: [suggestion(meant)] } : undefined;
  },
};

function fromSource(outline: Outline, name: string): string | undefined {
  const use = findName(outline, name, true);
  const receiver = use === undefined ? undefined : operandBefore(outline.code, use - 1);
  if (!receiver) return undefined;
  const origin = originOf(outline, receiver.last);
  if (origin?.is === 'built-in') return amongMethodsOf(origin.value, name);
  if (origin?.is === 'promise') return amongMethodsOf(Promise.prototype, name);
  if (origin || WORDS.has(name) || isDefined(outline, name)) return undefined;
  // `patch`, `watch` and `kill` are words of their own, and a slip is rare on a first letter.
  const methods = EVERYDAY_TYPES.flatMap(({ prototype }) => usable(prototype)).filter(
    (method) => method.slice(1) !== name.slice(1) || method.toLowerCase() === name.toLowerCase(),
  );
  return meantMember(name, methods, false);
}

/** This module alone shares its name with a global, so a forgotten import of it fails at the method. */
function isWebCrypto(outline: Outline, method: string): boolean {
  const declared = bindingsOf(outline).some(({ name }) => name === 'crypto');
  return !declared && membersOf(coreModule('crypto')).includes(method);
}

function amongMethodsOf(owner: unknown, name: string): string | undefined {
  return membersOf(owner).includes(name) ? undefined : meantMember(name, usable(owner), true);
}

function usable(owner: unknown): string[] {
  const everyday = EVERYDAY_TYPES.some(({ prototype }) => prototype === owner);
  return methodsOf(owner).filter((method) => !(everyday && OBSOLETE.test(method)));
}

/** Whether the file has a method, a key or a function of this name, which is then spelt as it was meant. */
function isDefined(outline: Outline, name: string): boolean {
  return outline.code.some(
    ({ text }, index) => text === name && (!isProperty(outline, index) || outline.text(index + 1) === '='),
  );
}
