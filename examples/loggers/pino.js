const pino = require('pino');
const pretty = require('pino-pretty');
const StyledError = require('styled-error');

const se = new StyledError();
const log = pino(pretty({ sync: true, customPrettifiers: { err: (err) => `\n${se.render(err)}` } }));

log.error(new Error('Cannot load the cart', { cause: new RangeError('No row 7') }), 'checkout failed');
