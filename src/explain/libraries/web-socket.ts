/** A WebSocket, of ws or of Node, that is used while it still connects. */
import { advising } from '../system/advice';

export const earlySend = advising(
  'early-send',
  () => 'the socket is still connecting. Wait for its "open" event before you send.',
);
