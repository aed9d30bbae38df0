const { createLogger, format, transports } = require('winston');
const StyledError = require('styled-error');

const se = new StyledError();
const styled = format.printf((info) =>
  info.stack
    ? `${info.level}:\n${se.render(info)}`
    : `${info.level}: ${info.message}${info.error ? `\n${se.render(info.error)}` : ''}`,
);
const log = createLogger({
  format: format.combine(format.errors({ stack: true, cause: true }), styled),
  transports: [new transports.Console()],
});

log.error(new Error('Cannot load the cart', { cause: new RangeError('No row 7') }));
