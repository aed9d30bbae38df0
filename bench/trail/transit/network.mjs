import { readFile } from 'node:fs/promises';

export class Network {
  #edges = new Map();

  constructor({ lines, fares }) {
    this.fares = fares;
    for (const line of lines) {
      for (let i = 1; i < line.stops.length; i++) {
        this.#link(line.stops[i - 1], line.stops[i], line);
        this.#link(line.stops[i], line.stops[i - 1], line);
      }
    }
  }

  static async load(file) {
    const text = await readFile(file, 'utf8');
    return new Network(JSON.parse(text));
  }

  #link(from, to, line) {
    if (!this.#edges.has(from)) {
      this.#edges.set(from, []);
    }
    this.#edges.get(from).push({ from, to, line });
  }

  departures(stop) {
    return this.#edges.get(stop);
  }

  fareFor(stops) {
    return this.fares.find((fare) => stops <= fare.maxStops);
  }
}
