/** While any session is connected, V8 keeps the arguments of the last 1,000 calls of the console, for a debugger to show. */
import { queueMicrotask } from './clock';
import type { Protocol } from './protocol';

export function discardConsoleMessages(protocol: Protocol): void {
  const discard = (): void => void protocol.ask('Runtime.discardConsoleEntries');
  let isQueued = false;
  // `Runtime.consoleAPICalled` would have V8 describe each argument, and hold on to it.
  protocol.session.on('Console.messageAdded', () => {
    discard();
    // V8 stores a message after it has announced it, so the last one has to be discarded later.
    if (isQueued) return;
    isQueued = true;
    queueMicrotask(() => {
      isQueued = false;
      discard();
    });
  });
  protocol.ask('Console.enable');
}
