/** Switches the capture of values on and off. Its code is loaded only once it is asked for. */
import { capturesOfProcess } from '../pipeline/read';
import type * as Values from '../capture/watch';

export function setCapturing(on: boolean, asyncStacks?: boolean): void {
  if (on) (require('./values.js') as typeof Values).watchThrows(asyncStacks);
  else capturesOfProcess()?.stop();
}

export function setFollowingStarts(on: boolean): void {
  capturesOfProcess()?.followStarts?.(on);
}
