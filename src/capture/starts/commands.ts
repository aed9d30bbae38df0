/** `exec` and `execFile` make their error out of our sight, so it is known by its command. */
import { dataAt, textAt } from '../../inspect/properties';
import { LIMITS } from '../../resources/limits';
import type { Start } from '../../trace/captured';

const SHELL_FLAG = /^[-/]c$/;

export class FailedCommands {
  /** A command that has failed from two places has no start. */
  readonly #starts = new Map<string, Start | undefined>();

  add(child: object, start: Start): void {
    const args = dataAt(child, 'spawnargs') as string[];
    const commands = [args.join(' ')];
    if (SHELL_FLAG.test(args.at(-2) ?? '')) commands.push(args.at(-1)!, args.at(-1)!.replace(/^"|"$/g, ''));
    for (const command of new Set(commands)) {
      if (this.#starts.has(command)) {
        if (this.#starts.get(command)?.call.stack !== start.call.stack) this.#starts.set(command, undefined);
      } else if (this.#starts.size < LIMITS.failedCommands) this.#starts.set(command, start);
    }
  }

  startOf(error: object): Start | undefined {
    const command = textAt(error, 'cmd');
    const hasExited = typeof dataAt(error, 'code') === 'number' || textAt(error, 'signal') !== undefined;
    return command !== undefined && hasExited ? this.#starts.get(command) : undefined;
  }
}
