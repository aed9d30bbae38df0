/** The example of each group, kept as the bytes that will be printed, within a budget. */
import { LIMITS } from '../../resources/limits';
import { toMarkdown, toText } from '../../pipeline/outputs';
import { parse } from '../../pipeline/read';
import type { Settings } from '../../settings/settings';
import { characterStart } from '../../text/wording';
import type { ParsedError } from '../../trace/model';
import type { Find } from '../log/find';
import { explained, prepare, type Format } from '../log/showing';
import { jsonWithoutCommands, withoutCommands } from '../../pipeline/workflow-commands';

export type Output = Format | 'json';
/** Outside the heap, which the collector lets grow to a multiple of what it holds. */
export type Example = Buffer;
export type ExampleMaker = (error: object, find: Find) => Example;

/** What a shortened example keeps. */
const SHORT = { kind: 80, message: 200, frame: 300 };

export function exampleMaker(given: Settings, output: Output): ExampleMaker {
  let left = LIMITS.summaryExamples;
  return (error, find) => {
    const { settings } = prepare(find, given);
    const parsed = parse(explained(error, settings), settings);
    if (find.size <= Math.min(LIMITS.summaryExample, left)) {
      const whole = written(parsed, settings, output);
      left -= Math.min(left, whole.length <= LIMITS.summaryExample ? whole.length : 0);
      if (whole.length <= LIMITS.summaryExample) return whole;
    }
    const bare = { ...settings, source: false };
    return written(shortened(parsed, bare), bare, output);
  };
}

function written(parsed: ParsedError, settings: Settings, output: Output): Example {
  const text =
    output === 'json'
      ? jsonWithoutCommands(JSON.stringify(parsed))
      : withoutCommands((output === 'markdown' ? toMarkdown : toText)(parsed, settings).trimEnd());
  // A slice of the shared pool would keep all of the pool alive.
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return bytes;
}

/** Made from the masked model, since a secret that was cut in two would not be found. */
function shortened({ kind, message, trace }: ParsedError, settings: Settings): ParsedError {
  const frame = trace.find(({ origin }) => origin === 'app') ?? trace[0];
  const frames = frame && frame.original.length <= SHORT.frame ? [frame.original] : [];
  const [name, start] = [startOf(kind, SHORT.kind), startOf(message, SHORT.message)];
  const indent = frame?.addr !== undefined && frame.original.includes(`@${frame.addr}`) ? '\n' : '\n    at ';
  const parsed = parse(
    { name, message: start, stack: [`${name}: ${start}`, ...frames].join(indent) },
    settings,
  );
  parsed.notices = ['This example is shortened; the log has the whole error.'];
  return parsed;
}

/** It gives no count of the rest, since the line may have been cut before it was read. */
export function startOf(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, characterStart(text, limit))}...`;
}
