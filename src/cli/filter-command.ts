import { once } from 'node:events';
import type { Settings } from '../settings/settings';
import { complain } from './arguments';
import { cannotRead, nameOf, open } from './inputs';
import { drawer, type Drawer, type DrawerOptions } from './log/drawer';
import { filterLog } from './log/filter';
import type { Bytes } from './log/lines';
import { UnreadFrames } from './log/unread-frames';
import { slowHeapGrowth } from './memory';

/** Copies each file, or stdin for `-`, to stdout. A file that cannot be read does not stop the rest. */
export async function filterCommand(
  files: string[],
  settings: Settings,
  options: DrawerOptions,
): Promise<number> {
  const drawFind = drawer({ ...settings, sharesFiles: true }, options);
  const draw: Drawer = (find) => {
    // Only errors leave old garbage, so a log with none is spared the loading of `node:v8`.
    slowHeapGrowth();
    return drawFind(find);
  };
  let status = 0;
  for (const file of files.length > 0 ? files : ['-']) {
    const unreadFrames = new UnreadFrames();
    try {
      for await (const chunk of filterLog(open(file), settings, draw, unreadFrames)) {
        if (chunk.length > 0 && !write(chunk)) await once(process.stdout, 'drain');
      }
    } catch (thrown) {
      status = cannotRead(file, thrown);
    }
    if (unreadFrames.count > 0) complain(unreadFrames.warning(nameOf(file)));
  }
  return status;
}

/** A buffer for each chunk would be fresh memory each time. Bun needs one, since it writes any string as UTF-8. */
function write(bytes: Bytes): boolean {
  return process.stdout.write(process.versions.bun ? Buffer.from(bytes, 'latin1') : bytes, 'latin1');
}
