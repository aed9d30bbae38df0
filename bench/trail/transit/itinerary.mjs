function toLegs(hops) {
  const legs = [];
  for (const hop of hops) {
    const last = legs.at(-1);
    if (last?.line === hop.line) {
      last.to = hop.to;
    } else {
      legs.push({ ...hop });
    }
  }
  return legs;
}

export function render(route, fare) {
  const rows = toLegs(route.hops).map((leg) => `${leg.line.name}: ${leg.from} to ${leg.to}`);
  rows.push(`${route.minutes} min, ${fare.price.toFixed(2)}`);
  return rows;
}
