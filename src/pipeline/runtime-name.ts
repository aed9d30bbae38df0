/** As Node signs a crash report. Bun and Deno also claim a version of Node, so they are asked first. */
export function runtimeName(): string {
  const { bun, deno, node } = process.versions;
  if (bun) return `Bun v${bun}`;
  return deno ? `Deno v${deno}` : `Node.js v${node}`;
}
