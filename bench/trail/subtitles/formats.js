const { parseStamp, formatStamp } = require('./time');

function parseCue(block) {
  const [index, timing, ...lines] = block.split('\n');
  const [from, to] = timing.split(' --> ');
  return {
    index: Number(index),
    start: parseStamp(from),
    end: parseStamp(to),
    lines,
  };
}

exports.parseSrt = function (text) {
  const blocks = text.trim().split(/\n{2,}/);
  return blocks.map(parseCue);
};

exports.toVtt = function (cues) {
  const out = ['WEBVTT'];
  for (const cue of cues) {
    const timing = `${formatStamp(cue.start)} --> ${formatStamp(cue.end)}`;
    out.push([timing, ...cue.lines].join('\n'));
  }
  return out.join('\n\n');
};
