export interface Config {
  secret: string;
  digest: string;
  ttlSeconds: number;
  grants: Record<string, string[]>;
}

export function loadConfig(env: NodeJS.ProcessEnv): Config {
  return {
    secret: env.TOKEN_SECRET ?? 'development-only',
    digest: env.TOKEN_DIGEST ?? 'sha256',
    ttlSeconds: Number(env.TOKEN_TTL ?? 900),
    grants: {
      editor: ['read', 'write'],
      viewer: ['read'],
    },
  };
}
