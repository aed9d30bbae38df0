/** A command that failed, from node:child_process or execa: the command, how it ended, and its output as text. */
import { types } from 'node:util';
import { decodeText } from '../../text/encoding';
import { decodeWithoutMiddle, withoutMiddle } from '../../text/huge-text';
import { counted } from '../../text/wording';
import type { Explainer } from '../explainer';
import { dataAt, has, listAt, numberAt, textAt } from '../../inspect/properties';
import { splitLines } from '../../text/lines';

interface Run {
  command: string | undefined;
  /** What the library's message is made of, beside the command and the output. */
  headline: string | undefined;
  covers: string[];
}

const FAILED = 'Command failed: ';
/** The most bytes that UTF-8 takes for one unit of a string. */
const WIDEST_UNIT = 3;
const EXECA_FLAGS = [
  'failed',
  'timedOut',
  'isCanceled',
  'isGracefullyCanceled',
  'isTerminated',
  'isMaxBuffer',
  'isForcefullyTerminated',
  'killed',
];

export const childProcess: Explainer = {
  name: 'child-process',
  explain({ error, properties }, { isSecret, hide }) {
    if (!('cmd' in properties || 'pid' in properties || 'escapedCommand' in properties)) return undefined;
    const message = textAt(error, 'message') ?? '';
    const streams = ['stdout', 'stderr'].map((name) => [name, textOf(dataAt(error, name), message)] as const);
    const outputs = Object.fromEntries(streams);
    const run = ofExeca(error, message, outputs) ?? ofNode(error, message, outputs);
    if (!run) return undefined;
    // Where the message stays, output that it holds is not said again.
    const shown = streams.filter(
      ([name]) =>
        outputs[name]?.trim() && (run.headline || !message.includes(`\n${outputs[name].trimEnd()}`)),
    );
    const read = streams.flatMap(([name, text]) =>
      text === undefined && dataAt(error, name) != null ? [] : [name],
    );
    const isNamed = ['cmd', 'command', 'escapedCommand'].some((key) => key in properties && isSecret(key));
    const command = run.command && isNamed ? hide(run.command) : run.command;
    return {
      summary: run.headline,
      facts: {
        ...(run.command && (run.headline || !message.includes(run.command)) && { command }),
        ...Object.fromEntries(shown.map(([name]) => [name, withoutMiddle(outputs[name]!.trimEnd())])),
      },
      covers: [...run.covers, ...read],
    };
  },
};

function ofNode(
  error: unknown,
  message: string,
  outputs: Record<string, string | undefined>,
): Run | undefined {
  const output = listAt(error, 'output');
  const sync = has(error, 'status') && has(error, 'output') && numberAt(error, 'pid') !== undefined;
  const cmd = has(error, 'killed') ? textAt(error, 'cmd') : undefined;
  if (!has(error, 'signal') || (!sync && cmd === undefined)) return undefined;
  // A child's further descriptors are in `output` alone.
  const covers = sync ? ['pid', ...((output?.length ?? 0) <= 3 ? ['output'] : [])] : [];
  if (dataAt(error, 'error') === error) covers.push('error');
  const ending = endingOf(numberAt(error, sync ? 'status' : 'code'), textAt(error, 'signal'));
  if (ending === undefined || !message.startsWith(FAILED))
    return { command: cmd, headline: undefined, covers };

  // Node's message is the command, and on the next line all of stderr.
  const rest = message.slice(FAILED.length);
  const stderr = outputs.stderr ? `\n${outputs.stderr}` : '';
  const command = cmd ?? (rest.endsWith(stderr) ? rest.slice(0, rest.length - stderr.length) : undefined);
  if (command === undefined || !`${rest}\n`.startsWith(`${command}\n`))
    return { command, headline: undefined, covers };
  const written = rest.slice(command.length + 1);
  if (outputs.stderr !== undefined && written !== outputs.stderr)
    return { command, headline: undefined, covers };
  outputs.stderr = written;
  const killed = dataAt(error, 'killed') === true ? [] : ['killed'];
  return {
    command,
    headline: `Command ${ending}`,
    covers: [...covers, ...killed, 'cmd', 'signal', sync ? 'status' : 'code'],
  };
}

function ofExeca(
  error: unknown,
  message: string,
  outputs: Record<string, string | undefined>,
): Run | undefined {
  const [command, short] = [textAt(error, 'escapedCommand'), textAt(error, 'shortMessage')];
  if (command === undefined || short === undefined || dataAt(error, 'failed') !== true) return undefined;
  const empty = ['ipcOutput', 'pipedFrom'].filter((name) => listAt(error, name)?.length === 0);
  const quiet = EXECA_FLAGS.filter((name) => name === 'failed' || dataAt(error, name) === false);
  const covers = [...empty, ...quiet, 'command', 'escapedCommand', 'durationMs'];
  if ((listAt(error, 'stdio')?.length ?? 0) <= 3) covers.push('stdio', 'all');
  // Its message is the short one and then the output. Anything else in it was put there by the app.
  const lines = new Set(
    [short, outputs.stdout, outputs.stderr].flatMap((text) => (text === undefined ? [] : splitLines(text))),
  );
  const known =
    message.startsWith(short) && splitLines(message).every((line) => line === '' || lines.has(line));
  if (!known) return { command, headline: undefined, covers };
  const headline = short.replace(`: ${command}`, '').replace(`: ${textAt(error, 'command')}`, '');
  const said = ['exitCode', 'signal', 'signalDescription', 'originalMessage'].filter((name) =>
    headline.includes(String(dataAt(error, name))),
  );
  return {
    command,
    headline,
    covers: [...covers, ...said, 'shortMessage', ...(said.includes('signal') ? ['isTerminated'] : [])],
  };
}

function endingOf(code: number | undefined, signal: string | undefined): string | undefined {
  return signal
    ? `was killed with ${signal}`
    : code === undefined
      ? undefined
      : `failed with exit code ${code}`;
}

/** A string, a Buffer, or a Buffer that has been through JSON. */
function textOf(output: unknown, message: string): string | undefined {
  if (typeof output === 'string') return output;
  const data =
    textAt(output, 'type') === 'Buffer'
      ? listAt(output, 'data')
      : types.isUint8Array(output)
        ? output
        : undefined;
  if (!data) return undefined;
  const bytes = types.isUint8Array(data)
    ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
    : Buffer.from(data as number[]);
  // Output that the message may hold is compared with it, and so is needed whole.
  const text = bytes.length <= WIDEST_UNIT * message.length ? decodeText(bytes) : decodeWithoutMiddle(bytes);
  return text.includes('\0') ? `${counted(data.length, 'byte')} of binary data` : text;
}
