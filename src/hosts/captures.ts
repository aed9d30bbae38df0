/** Switches the capture of values on and off. Its code is loaded only once it is asked for. */
import { capturesOfProcess } from '../pipeline/read';
import type * as Values from '../capture/watch';

export function setCapturing(on: boolean): void {
  if (on) (require('./values.js') as typeof Values).watchThrows();
  else capturesOfProcess()?.stop();
}
