import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Tests choose their own colours and settings, whatever the shell that runs them has set.
for (const name of Object.keys(process.env)) {
  if (
    /^(?:FORCE_(?:COLOR|HYPERLINK)|NO_COLOR|COLORFGBG|TERM_PROGRAM|GITHUB_ACTIONS|STYLED_ERROR_(?:THEME|EDITOR|FORMAT|ANNOTATE))$/.test(
      name,
    )
  )
    delete process.env[name];
}

// Our own plugin, once it is built. Its inspector session would disturb the tests of capture, so values are off.
// Only the unit tests use it, since the package tests rebuild dist/ as they run.
const PLUGIN = fileURLToPath(new URL('dist/vitest.js', import.meta.url));
const plugins = existsSync(PLUGIN) ? [createRequire(import.meta.url)(PLUGIN)({ values: false })] : [];

const project = (name, include, timeout) => ({
  plugins: name === 'unit' ? plugins : [],
  test: { name, include: [include], testTimeout: timeout, hookTimeout: timeout },
});

export default defineConfig({
  test: {
    // Tests mostly wait for child processes, and on two cores the default is a single worker.
    maxWorkers: Math.max(3, availableParallelism()),
    projects: [
      project(
        'unit',
        'tests/!(limits|browser|package|windows|fixtures)/*.test.mjs',
        process.env.PROPERTY_RUNS ? 3_600_000 : 120_000,
      ),
      project('limits', 'tests/limits/*.test.mjs', 120_000),
      project('browser', 'tests/browser/*.test.mjs', 120_000),
      project('package', 'tests/package/*.test.mjs', 600_000),
      project('windows', 'tests/windows/*.test.mjs', 240_000),
    ],
  },
});
