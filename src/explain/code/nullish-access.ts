/** For `account.user.name`, V8 points at `name`, though it is `account.user` that is undefined. */
import type { Code, Span } from '../../syntax/tokens';
import { groupEnd, isUpdate, operandBefore } from '../../syntax/operands';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';

const MESSAGE = /^Cannot (?:read|set) properties of (undefined|null)(?: \((?:reading|setting) '([^]*)'\))?$/;

export const nullishAccess: Explainer = {
  name: 'nullish access',
  explain(parsed, surroundings) {
    const [, value, key] = (parsed.kind === 'TypeError' && MESSAGE.exec(parsed.message)) || [];
    const place = value && failingPlace(parsed, surroundings);
    if (!place) return undefined;
    const { code, at } = place;
    const writes = parsed.message.startsWith('Cannot set');
    for (const opener of openersNear(code, at)) {
      const receiver = receiverOf(code, opener, key, writes);
      if (receiver) return labelled(place, [receiver, `is ${value}`]);
    }
    const holder = writes ? undefined : keyOfNestedPattern(code, at, key);
    return holder !== undefined && labelled(place, [holder, `is ${value}`]);
  },
};

/**
 * Where the `.` or `[` can be, likeliest first. V8 points at it, at the name after it, or at the `=` of a write.
 * For `+=`, and through a map that has no entry for punctuation, the column is one token early.
 */
function openersNear(code: Code, at: number): number[] {
  const openerOf = (last: number): number =>
    code[last]?.text === ']' ? (code[last].partner ?? -1) : last - 1;
  if (isUpdate(code, at)) return [openerOf(code[at - 1]?.text === '!' ? at - 2 : at - 1), at + 2];
  const next = code[at + 1]?.text === '!' ? at + 2 : at + 1;
  const openers = code[at - 1]?.text === '.' ? [at - 1, at, next] : [at, next];
  // The column of `a[key] += 1` is in the key, and a map can move that of `a[key] = 1` to its end.
  const close = code[at]!.text === ']' ? at : at + 1;
  return code[close]?.text === ']' && isUpdate(code, close + 1) ? [...openers, openerOf(close)] : openers;
}

/** The receiver, if the access there can be the one that the message tells of. */
function receiverOf(code: Code, opener: number, key: string | undefined, writes: boolean): Span | undefined {
  const [open, name] = [code[opener]?.text, code[opener + 1]];
  if (!name || (open !== '.' && open !== '[') || code[opener - 1]?.text === '?.') return undefined;
  const last = open === '.' ? opener + 1 : groupEnd(code, opener);
  const literal = last === opener + 2 ? /^(?:(0|[1-9]\d*)|['"]([^\\]*)['"])$/.exec(name.text) : null;
  const own = open === '.' ? name.text : (literal?.[1] ?? literal?.[2]);
  if (own !== undefined && own !== key) return undefined;
  return (code[last + 1]?.text === '=') === writes ? operandBefore(code, opener) : undefined;
}

/** The `a` of `{ a: { b } } = value`, where V8 points at `b`. */
function keyOfNestedPattern(code: Code, at: number, key: string | undefined): number | undefined {
  const { parent } = code[at]!;
  const nested =
    code[parent]?.text === '{' && code[parent - 1]?.text === ':' && code[parent - 2]?.kind === 'word';
  const inPattern =
    nested && code[code[parent]!.parent]?.text === '{' && code[groupEnd(code, parent) + 1]?.text !== '=';
  return inPattern && code[parent + 1]!.text === key && at <= parent + 3 ? parent - 2 : undefined;
}
