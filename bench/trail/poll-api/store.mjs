import { randomUUID } from 'node:crypto';

export class PollStore {
  #polls = new Map();

  constructor(limits) {
    this.limits = limits;
  }

  async create({ question, options }) {
    if (options.length > this.limits.maxOptions) throw new RangeError('Too many options');
    const choices = options.map((label) => ({ label, voters: new Set() }));
    const poll = { id: randomUUID(), question, choices };
    this.#polls.set(poll.id, poll);
    return poll;
  }

  async find(id) {
    const poll = this.#polls.get(id);
    if (!poll) throw new Error(`Poll ${id} not found`);
    return poll;
  }
}

export function castVote(poll, label, voter) {
  const choice = poll.choices.find((item) => item.label === label);
  choice.voters.add(voter);
}

export function tally(poll) {
  return poll.choices.map(({ label, voters }) => ({ label, votes: voters.size }));
}
