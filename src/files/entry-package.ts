/** A command that is installed in `node_modules` is its own app, unless its job is to run the user's files. */
import { realpathSync } from 'node:fs';
import { normalisePath } from '../trace/call-site';
import { packagesIn } from '../trace/frame';

/** Test runners with their workers, loaders, process managers and frameworks. A scope stands for its packages. */
const LAUNCHERS = `mocha vitest @vitest tinypool jest jest-cli jest-worker @jest workerpool piscina ava tap @tapjs tape uvu
  jasmine qunit karma borp playwright @playwright cypress @cucumber @wdio c8 nyc tsx ts-node ts-node-dev tsm jiti esno
  vite-node esbuild-register sucrase @swc-node @babel coffeescript zx nodemon node-dev pm2 forever vite next nuxt nuxi
  astro gatsby @remix-run @react-router @nestjs fastify-cli micro serverless @google-cloud/functions-framework
  aws-lambda-ric gulp gulp-cli grunt grunt-cli`;

/** The folder of the installed package that an entry script belongs to, with forward slashes. */
export function entryPackageRoot(script: string | undefined): string | undefined {
  const entry = script === undefined ? undefined : packagesIn(normalisePath(realPathOf(script))).at(-1);
  if (!entry) return undefined;
  // A second version is installed under an alias, such as `mocha11`.
  const names = [entry.name, entry.name.replace(/-?\d+$/, '')];
  const isLauncher = LAUNCHERS.split(/\s+/).some((name) =>
    names.some((own) => `${own}/`.startsWith(`${name}/`)),
  );
  return isLauncher ? undefined : entry.root;
}

/** A command starts through a link in a `bin` folder, and frames name the file behind it. */
function realPathOf(script: string): string {
  try {
    return realpathSync.native(script);
  } catch {
    return script;
  }
}
