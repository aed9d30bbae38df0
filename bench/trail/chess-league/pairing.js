function roundRobin(ids) {
  const seats = [...ids];
  if (seats.length % 2 === 1) seats.push(null);
  const rounds = [];
  for (let round = 1; round < seats.length; round++) {
    const games = [];
    for (let i = 0; i < seats.length / 2; i++) {
      const white = seats[i];
      const black = seats[seats.length - 1 - i];
      if (white !== null && black !== null) games.push({ white, black });
    }
    rounds.push({ number: round, games });
    seats.splice(1, 0, seats.pop());
  }
  return rounds;
}

module.exports = { roundRobin };
