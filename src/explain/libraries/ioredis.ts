/** ioredis fails its waiting commands when it cannot reconnect, with a message that names only an option. */
import type { Explainer } from '../explainer';

export const ioredis: Explainer = {
  name: 'ioredis',
  explain: ({ message }) =>
    message.startsWith('Reached the max retries per request limit (which is ') && {
      hints: [
        "the client has no working connection to Redis. Check that the server is running at the client's host and port; the client's 'error' events give the reason.",
      ],
    },
};
