// The logs that the command is measured on.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';

const require = createRequire(import.meta.url);
const { failure } = require('./failures.cjs');
const SIZE = 44e6;

/** Each gives a function that writes one request's entry, with its error if it has one. */
const FORMS = {
  pino(write) {
    const log = require('pino')({}, { write });
    return (reqId, err) => {
      if (err) log.error({ err, reqId }, 'request failed');
      else
        log.info(
          { reqId, method: 'GET', url: `/orders/${reqId}`, status: 200, ms: reqId % 97 },
          'request completed',
        );
    };
  },
  text: (write) => (reqId, err) => {
    const time = new Date(Date.UTC(2026, 0, 2) + reqId * 7).toISOString();
    write(
      err
        ? `${time} ERROR [http] request ${reqId} failed: ${inspect(err)}\n`
        : `${time} INFO [http] request ${reqId} completed: GET /orders/${reqId} status=200 ms=${reqId % 97} client=10.0.${reqId % 251}.7 agent=curl/8.5.0\n`,
    );
  },
};

/** Writes 44 MB, in which one entry in a hundred is an error, or none. Gives the number of errors. */
export function writeLog(file, form, withErrors) {
  const entries = [];
  let [size, errors] = [0, 0];
  const log = FORMS[form]((entry) => {
    entries.push(entry);
    size += entry.length;
  });
  for (let id = 0; size < SIZE; id++) log(id, withErrors && id % 100 === 0 ? failure(errors++) : undefined);
  writeFileSync(file, entries.join(''));
  return errors;
}
