export function loadConfig(env) {
  return {
    host: '127.0.0.1',
    port: Number(env.SHORT_PORT ?? 0),
    publicUrl: env.SHORT_URL ?? 'https://sho.example',
    hash: env.SHORT_HASH ?? 'sha256',
    blocked: (env.SHORT_BLOCKED ?? 'spam.example').split(','),
  };
}
