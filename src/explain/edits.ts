/**
 * What a filter, or the holder of a parsed error, has changed in it. An explanation is made from the error as it
 * was thrown, so it must give way to an edit: it would hide the edit, or show what the edit took out.
 */
import type { Details } from '../trace/details';
import { printCopy } from '../inspect/masked-copy';
import { errorsIn, type ParsedError } from '../trace/model';

interface State {
  message: string;
  fields: Map<string, string>;
}

const states = new WeakMap<ParsedError, State>();

/** Edits count from now on. */
export function watchForEdits(root: ParsedError): void {
  for (const parsed of errorsIn(root)) {
    const fields = Object.entries(parsed.properties).map(
      ([name, value]) => [name, printCopy(value)] as const,
    );
    states.set(parsed, { message: parsed.message, fields: new Map(fields) });
  }
}

export function editsTo(
  parsed: ParsedError,
  { summary, covers = [] }: Details,
): { message: boolean; fields: boolean } {
  const state = states.get(parsed);
  const changed = (name: string): boolean =>
    state!.fields.get(name) !==
    (Object.hasOwn(parsed.properties, name) ? printCopy(parsed.properties[name]) : undefined);
  return {
    message: state !== undefined && summary !== undefined && state.message !== parsed.message,
    fields: state !== undefined && covers.some(changed),
  };
}

/** The fields that were changed or taken out, with `message` if that was. */
export function editedFields(parsed: ParsedError): string[] {
  const state = states.get(parsed);
  if (!state) return [];
  const fields = [...state.fields.keys()].filter((name) => editsTo(parsed, { covers: [name] }).fields);
  return state.message === parsed.message ? fields : [...fields, 'message'];
}
