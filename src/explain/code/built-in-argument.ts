import { argumentsAfter, expressionFrom, isWord } from '../../syntax/operands';
import type { Details } from '../../trace/details';
import type { ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { failingPlace, labelled } from './failing-place';

/** Labels the first argument, where the top frame is one of these built-ins and the app called it by name. */
export function argumentOfBuiltIn(
  parsed: ParsedError,
  surroundings: Surroundings,
  builtIns: RegExp,
  text: string,
): Details | undefined {
  const { what = '', line } = parsed.trace[0] ?? {};
  const place = line === undefined && builtIns.test(what) ? failingPlace(parsed, surroundings, 1) : undefined;
  if (!place) return undefined;
  const { code, at } = place;
  const name = isWord(code, at, 'new') ? at + 1 : at;
  const open = code[name]?.text === what.split(/[. ]/).at(-1) ? argumentsAfter(code, name) : undefined;
  if (open === undefined || /^(?:\)|\.\.\.)$/.test(code[open + 1]?.text ?? ')')) return undefined;
  return labelled(place, [expressionFrom(code, open + 1)!, text]);
}
