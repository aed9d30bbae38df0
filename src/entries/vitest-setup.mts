/** Vitest's global setup. Vite may compile this file, and cannot compile CommonJS, so Node loads the rest. */
import { createRequire } from 'node:module';

export default createRequire(import.meta.url)('./vitest-main.js').setUp as unknown;
