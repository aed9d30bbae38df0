import { createHmac } from 'node:crypto';
import type { Config } from './config.ts';
import type { User } from './users.ts';

export interface Claims {
  sub: string;
  role: string;
  exp: number;
}

function sign(payload: string, config: Config): string {
  return createHmac(config.digest, config.secret).update(payload).digest('base64url');
}

export function issue(user: User, config: Config): string {
  const claims: Claims = { sub: user.email, role: user.role, exp: Date.now() + config.ttlSeconds * 1000 };
  const payload = Buffer.from(JSON.stringify(claims)).toString('base64url');
  return `${payload}.${sign(payload, config)}`;
}

export function verify(token: string, config: Config): Claims {
  const [payload, signature] = token.split('.');
  if (signature !== sign(payload, config)) throw new Error('Bad signature');
  const claims: Claims = JSON.parse(Buffer.from(payload, 'base64url').toString());
  if (claims.exp < Date.now()) throw new Error('Token expired');
  return claims;
}

export function can(claims: Claims, action: string, config: Config): boolean {
  return config.grants[claims.role].includes(action);
}
