// What the package adds to an app's bundle, and to its node_modules.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { report } from './report.mjs';

const ROOT = join(import.meta.dirname, '..');
const APPS = {
  'an app of three lines': `import StyledError from 'styled-error';
    const se = new StyledError();
    console.log(se.render(new Error('boom')));`,
  'the preload alone': "import 'styled-error/start';",
};

const kB = (bytes) => `${Math.round(bytes / 1000).toLocaleString('en')} kB`;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export async function weight() {
  for (const [app, contents] of Object.entries(APPS)) {
    const size = async (options) => {
      const stdin = { contents, resolveDir: import.meta.dirname };
      const { outputFiles } = await build({
        stdin,
        bundle: true,
        platform: 'node',
        write: false,
        ...options,
      });
      return kB(outputFiles[0].contents.length);
    };
    report(
      `bundle: ${app}`,
      `minified ${await size({ minify: true })}, with RenderKid external ${await size({ external: ['renderkid'] })}`,
      await size(),
    );
  }

  const [packed] = JSON.parse(execSync('npm pack --dry-run --json --ignore-scripts', { cwd: ROOT }));
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  const needed = Object.keys(packages).filter(
    (path) => path && !packages[path].dev && !packages[path].devOptional,
  );
  const theirs = sum(needed.map((path) => bytesIn(join(ROOT, path))));
  report(
    'installed',
    `ours ${kB(packed.unpackedSize)} (the tarball ${kB(packed.size)}), ${needed.length} other packages ${kB(theirs)}`,
    kB(packed.unpackedSize + theirs),
  );
}

/** A package's own dependencies are left out, since the lock file lists them too. */
function bytesIn(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== 'node_modules');
  return sum(
    entries.map((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? bytesIn(path) : statSync(path).size;
    }),
  );
}
