export interface Rule {
  attribute: string;
  op: string;
  values: string[];
}

export interface Flag {
  key: string;
  rollout: number;
  rules: Rule[];
}

export interface User {
  id: string;
  traits: Record<string, string>;
}
