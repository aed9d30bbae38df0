const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { League } = require('./league');
const { roundRobin } = require('./pairing');
const { renderTable } = require('./table');

function loadLeague(file) {
  const data = JSON.parse(fs.readFileSync(file, 'utf8'));
  const league = new League(data.season);
  for (const player of data.players) league.register(player);
  return league;
}

function playRound(league, round) {
  for (const game of round.games) {
    league.record(game, ((game.white + game.black) % 3) / 2);
  }
}

const league = loadLeague(path.join(__dirname, 'players.json'));
const rounds = roundRobin([...league.players.keys()]);
for (const round of rounds) playRound(league, round);

const table = renderTable(league.season, league.standings());
assert.strictEqual(league.history.length, 10);
assert.match(table, /WONG, Ada/);
console.log('OK');
