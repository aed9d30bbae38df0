function shift(cues, { offset }) {
  return cues.map((cue) => ({
    ...cue,
    start: cue.start + offset,
    end: cue.end + offset,
  }));
}

function stripTags(cues) {
  return cues.map((cue) => {
    const lines = cue.lines.map((line) => line.replace(/<[^>]+>/g, ''));
    return { ...cue, lines };
  });
}

function lint(cues, maxSpeed) {
  const problems = [];
  for (let i = 0; i < cues.length; i++) {
    const cue = cues[i];
    const speed = cue.lines.join(' ').length / ((cue.end - cue.start) / 1000);
    if (speed > maxSpeed) {
      problems.push({ index: cue.index, rule: 'too-fast' });
    }
    if (i > 0 && cues[i - 1].end > cue.start) {
      problems.push({ index: cue.index, rule: 'overlap' });
    }
  }
  return problems;
}

module.exports = { shift, stripTags, lint };
