/** Whether a debugger can attach. V8 has one "pause on exceptions" for all sessions, so ours must be gone by then. */
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { inspector } from '../resources/dependencies';

/** A worker cannot see that the process's inspector is open, so its parent tells it. */
const IS_OPEN = 'styled-error.inspector-is-open';

export function isDebugged(): boolean {
  const isOpen = inspector().url() !== undefined;
  if (isOpen) setEnvironmentData(IS_OPEN, true);
  return isOpen || getEnvironmentData(IS_OPEN) === true;
}
