const STAMP = /^(\d{2}):(\d{2}):(\d{2}),(\d{3})$/;

function parseStamp(text) {
  const [, hours, minutes, seconds, millis] = text.match(STAMP).map(Number);
  return ((hours * 60 + minutes) * 60 + seconds) * 1000 + millis;
}

function formatStamp(ms) {
  return new Date(ms).toISOString().slice(11, 23);
}

module.exports = { parseStamp, formatStamp };
