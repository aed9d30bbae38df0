import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Settings } from '../settings/settings';
import { complain, UsageError } from './arguments';
import { cannotRead, nameOf, open, sizeOf } from './inputs';
import { LineSplitter } from './log/lines';
import { StackFinder } from './log/stack-finder';
import { UnreadFrames } from './log/unread-frames';
import { keepHeapSmall } from './memory';
import type { Output } from './summary/examples';
import { Groups } from './summary/groups';
import { cuttingLongLines, type Loss } from './summary/long-lines';
import { amountRead, showProgress } from './summary/progress';
import { ReturnsAsLineEnds } from './summary/returns';
import { report, tally } from './summary/report';

/** In milliseconds. */
const SIGNAL_DELAY = 10;

/** Prints the errors of the files in groups. After Ctrl-C it prints those so far, and ends by that signal. */
export async function summaryCommand(given: string[], settings: Settings, output: Output): Promise<number> {
  if (given.length === 0 && process.stdin.isTTY)
    throw new UsageError('summary needs a file or a pipe: styled-error summary app.log');
  const files = given.length > 0 ? given : ['-'];
  const groups = new Groups(settings, output);
  const tidy = keepHeapSmall();
  const size = sizeOf(files);
  let [read, unreadable, status] = [0, 0, 0];
  const progress = showProgress(
    process.stderr,
    () => `Read ${amountRead(read, size)}. ${tally(groups)} so far.`,
  );

  let missed = false;
  let interrupted = false;
  // With no listener left, a second Ctrl-C ends the process at once.
  const interruption = once(process, 'SIGINT').then(() => (interrupted = true));
  for (const file of files) {
    const unreadFrames = new UnreadFrames();
    const finder = new StackFinder(settings.secrets, unreadFrames);
    const losses = new Set<Loss>();
    const sink = cuttingLongLines(finder, (loss) => losses.add(loss));
    const splitter = new LineSplitter(sink, new ReturnsAsLineEnds());
    const count = (): void => {
      for (const piece of finder.take())
        if (typeof piece !== 'string') groups.add(piece, files.length > 1 ? nameOf(file) : undefined);
    };
    const readAll = async (): Promise<void> => {
      for await (const chunk of open(file, (bytes) => (read += bytes))) {
        if (interrupted) return;
        splitter.write(chunk);
        count();
        tidy();
      }
    };
    try {
      await Promise.race([readAll(), interruption]);
    } catch (thrown) {
      progress.clear();
      status = cannotRead(file, thrown);
      unreadable++;
      missed = true;
    }
    splitter.end();
    finder.flush();
    count();
    if (losses.size > 0 || unreadFrames.count > 0) {
      progress.clear();
      missed = true;
    }
    if (unreadFrames.count > 0) complain(unreadFrames.warning(nameOf(file)));
    if (losses.has('unread')) complain(`lines over 16 MiB in ${nameOf(file)} were not read`);
    if (losses.has('cut'))
      complain(`records over 512 KiB in ${nameOf(file)} were read in part, and may hold more errors`);
    if (interrupted) break;
  }
  // Ctrl-C also ends what writes to our pipe, and that end can be heard before the signal is.
  if (size === undefined) await Promise.race([interruption, setTimeout(SIGNAL_DELAY)]);
  progress.stop();
  process.removeAllListeners('SIGINT');

  // "No errors" would be false comfort about a log that was never read.
  if (unreadable === files.length && groups.total === 0) return status;
  for (const part of report(groups, settings, output, interrupted, missed))
    if (!process.stdout.write(part)) await once(process.stdout, 'drain');
  if (interrupted) process.stdout.write('', () => process.kill(process.pid, 'SIGINT'));
  return interrupted ? 130 : status;
}
