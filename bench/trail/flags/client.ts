import { readFileSync } from 'node:fs';
import { bucket, passes } from './rules.ts';
import type { Flag, User } from './types.ts';

export class FlagClient {
  private flags = new Map<string, Flag>();

  static fromFile(file: URL): FlagClient {
    const client = new FlagClient();
    const entries: Flag[] = JSON.parse(readFileSync(file, 'utf8'));
    for (const entry of entries) {
      client.register({ ...entry, rules: entry.rules ?? [] });
    }
    return client;
  }

  register(flag: Flag): void {
    this.flags.set(flag.key, flag);
  }

  isOn(key: string, user: User): boolean {
    const flag = this.flags.get(key);
    if (!flag) {
      throw new Error(`Unknown flag: ${key}`);
    }
    const targeted = flag.rules.every((rule) => passes(rule, user));
    return targeted && bucket(key, user) < flag.rollout;
  }

  enabledFor(user: User): string[] {
    const keys = [...this.flags.keys()];
    return keys.filter((key) => this.isOn(key, user));
  }
}
