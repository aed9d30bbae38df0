import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import type { Settings } from '../settings/settings';
import { reasonOf } from '../text/wording';
import { complain } from './arguments';
import { filterLog } from './log/filter';

/** Copies each file, or stdin for `-`, to stdout. A file that cannot be read does not stop the rest. */
export async function filterCommand(files: string[], settings: Settings): Promise<number> {
  let status = 0;
  for (const file of files.length > 0 ? files : ['-']) {
    try {
      for await (const chunk of filterLog(file === '-' ? process.stdin : createReadStream(file), settings)) {
        if (chunk.length > 0 && !process.stdout.write(chunk)) await once(process.stdout, 'drain');
      }
    } catch (thrown) {
      const reason =
        getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? reasonOf(thrown);
      status = complain(`cannot read ${file === '-' ? 'stdin' : file}: ${reason}`);
    }
  }
  return status;
}
