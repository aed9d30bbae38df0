import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { encode, FrameDecoder } from './frames.mjs';
import { AlertLog, Monitor } from './monitor.mjs';

const interval = Number(process.env.SAMPLE_SECONDS ?? 60);
const config = JSON.parse(readFileSync(new URL('./zones.json', import.meta.url), 'utf8'));

function* simulate(temperatures) {
  const start = Date.UTC(2025, 5, 1) / 1000;
  for (const [i, celsius] of temperatures.entries()) {
    yield encode({ sensor: (i % 2) + 1, seconds: start + i * interval, celsius });
  }
}

const log = new AlertLog();
const monitor = new Monitor(config);
monitor.on('alert', (alert) => log.add(alert));

await pipeline(Readable.from(simulate([20, 22.5, 27.1, 31.4, 18])), new FrameDecoder(), async (readings) => {
  for await (const reading of readings) monitor.accept(reading);
});

assert.equal(log.lines.length, 2);
console.log('OK');
