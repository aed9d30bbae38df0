const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { parseSrt, toVtt } = require('./formats');
const { shift, stripTags, lint } = require('./edit');

function convert(file, options, done) {
  fs.readFile(file, 'utf8', (error, text) => {
    if (error) {
      return done(error);
    }
    const cues = stripTags(shift(parseSrt(text), options));
    done(null, { vtt: toVtt(cues), problems: lint(cues, options.maxSpeed) });
  });
}

const options = {
  offset: Number(process.env.SUB_OFFSET ?? 500),
  maxSpeed: 25,
};

convert(path.join(__dirname, 'sample.srt'), options, (error, result) => {
  if (error) {
    throw error;
  }
  assert.ok(result.vtt.startsWith('WEBVTT'));
  assert.deepStrictEqual(result.problems, [{ index: 3, rule: 'too-fast' }]);
  console.log('OK');
});
