/** The runner in Vitest's workers. Vite may compile this file, and cannot compile CommonJS, so Node loads the rest. */
import { createRequire } from 'node:module';

// In a variable, since Vite refuses a file that spells out an import which the installed version lacks.
const load = (entry: string): Promise<Record<string, unknown>> => import(/* @vite-ignore */ entry);

const { TestRunner, inject } = await load('vitest');
// Vitest 4.0 has its runner in another entry.
const Runner = TestRunner ?? (await load('vitest/runners')).VitestTestRunner;

export default createRequire(import.meta.url)('./vitest-worker.js').withReports(Runner, inject) as unknown;
