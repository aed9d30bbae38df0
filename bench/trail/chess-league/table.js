function formatRow(player, index) {
  const [first, last] = player.name.split(' ');
  const label = `${last.toUpperCase()}, ${first}`;
  return `${index + 1}. ${label.padEnd(20)} ${player.points.toFixed(1)} (${player.rating})`;
}

function renderTable(season, rows) {
  return [`Season ${season}`, ...rows.map(formatRow)].join('\n');
}

module.exports = { renderTable };
