import type { Settings } from '../settings/settings';
import { jsonWithoutCommands } from './workflow-commands';
import { orWithDefaults } from './read';

/** What JSON leaves as it is, though it can drive a terminal, reorder text or end a line for some readers. */
const UNSAFE = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** The model of `parse()` on one line. */
export function toJsonLine(value: unknown, settings: Settings): string {
  const json = orWithDefaults(value, settings, ({ parsed }) => JSON.stringify(parsed));
  return jsonWithoutCommands(json).replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
