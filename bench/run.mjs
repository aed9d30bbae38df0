// npm run bench [-- NAME...]. Prints a table, and exits with 1 if a target is missed.
import { cpus } from 'node:os';
import { debug } from './debug.mjs';
import { filter } from './logs.mjs';
import { crash, start } from './processes.mjs';
import { heap, render, scaling } from './rendering.mjs';
import { runners } from './runners.mjs';
import { weight } from './weight.mjs';

const BENCHMARKS = { start, crash, render, scaling, heap, filter, debug, runners, weight };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`No benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| Work | Measured | Result | Target | |\n| --- | --- | --- | --- | --- |');
for (const name of names) await BENCHMARKS[name]();
