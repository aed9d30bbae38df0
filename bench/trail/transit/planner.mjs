export function plan(network, origin, destination) {
  const queue = [{ stop: origin, minutes: 0, hops: [] }];
  const settled = new Set();

  while (queue.length > 0) {
    queue.sort((a, b) => a.minutes - b.minutes);
    const current = queue.shift();
    if (current.stop === destination) {
      return current;
    }
    settled.add(current.stop);
    for (const edge of network.departures(current.stop)) {
      if (!settled.has(edge.to)) {
        queue.push({
          stop: edge.to,
          minutes: current.minutes + edge.line.minutes,
          hops: [...current.hops, edge],
        });
      }
    }
  }
  return null;
}
