/** Puts back the indentation that a collector took off, which Node's brackets are enough to tell. */
import { headerIndex } from './line-patterns';

const FRAME = /^(?:at \S|\.\.\. \d+ lines? matching|\[\.\.\. lines matching)/;
const FIELD = /^(?:[\w$]+|'[^']*'|\[[^\]]*\]|Symbol\([^)]*\)): |^\.\.\. \d+ more/;

export class StrippedIndent {
  readonly #brackets: string[] = [];
  /** `message`: under a nested error's header. `frames`: among its frames. */
  #part: 'message' | 'frames' | 'fields' = 'frames';

  /** For an error with no frames, whose first field is the first line to show that the indent is gone. */
  static atField(line: string): StrippedIndent | undefined {
    if (!FIELD.test(line)) return undefined;
    const indent = new StrippedIndent();
    indent.#brackets.push('{');
    indent.#part = 'fields';
    return indent;
  }

  /** The line as Node wrote it, or undefined where it cannot be part of this error. */
  restore(written: string): string | undefined {
    const line = written.trimStart();
    if (this.#part === 'frames' && line.startsWith("Emitted 'error' event")) return line;
    const frame = FRAME.test(line);
    const closes = /^[}\]]/.test(line);
    if (!closes && !this.#fits(line, frame)) return undefined;
    if (closes) this.#brackets.pop();
    const indent = ' '.repeat(2 * this.#brackets.length + (frame ? 4 : 0));
    const opens = /(?:^| )[{[]$/.test(line);
    if (opens) this.#brackets.push(line.at(-1)!);
    if (opens || closes || line.endsWith(',')) this.#part = 'fields';
    else if (frame) this.#part = 'frames';
    else if (line.startsWith('[cause]: ') || headerIndex(line) >= 0) this.#part = 'message';
    return indent + line;
  }

  #fits(line: string, frame: boolean): boolean {
    if (frame) return this.#part !== 'fields';
    if (this.#brackets.at(-1) === '[') return this.#part !== 'frames';
    if (this.#brackets.length === 0 || this.#part === 'frames' || headerIndex(line) === 0) return false;
    return this.#part === 'message' || FIELD.test(line) || /^['"`]/.test(line);
  }
}
