const K_FACTOR = 24;

function expectedScore(player, opponent) {
  return 1 / (1 + 10 ** ((opponent.rating - player.rating) / 400));
}

class League {
  constructor(season) {
    this.season = season;
    this.players = new Map();
    this.history = [];
  }

  register(player) {
    this.players.set(player.id, { ...player, points: 0 });
  }

  record(game, score) {
    const white = this.players.get(game.white);
    const black = this.players.get(game.black);
    const change = Math.round(K_FACTOR * (score - expectedScore(white, black)));
    white.rating += change;
    black.rating -= change;
    white.points += score;
    black.points += 1 - score;
    this.history.push({ ...game, score });
  }

  standings() {
    const rows = [...this.players.values()];
    return rows.sort((a, b) => b.points - a.points || b.rating - a.rating);
  }
}

module.exports = { League };
