import { ms } from './measure.mjs';

/** A row with no target is only stated. */
export function report(work, measured, result, target = '', met = true) {
  console.log(`| ${work} | ${measured} | ${result} | ${target} | ${target && (met ? 'met' : 'MISSED')} |`);
  if (!met) process.exitCode = 1;
}
export const listed = (medians) =>
  Object.entries(medians)
    .map(([name, time]) => `${name} ${ms(time)}`)
    .join(', ');
export const atMost = (work, medians, base, target) => {
  const ratio = medians.ours / medians[base];
  report(work, listed(medians), `${ratio.toFixed(2)} × ${base}`, `at most ${target}`, ratio <= target);
};
export const asFast = (work, medians, peer, target) => {
  const ratio = medians[peer] / medians.ours;
  report(
    work,
    listed(medians),
    `${ratio.toFixed(ratio < 20 ? 1 : 0)} × as fast as ${peer}`,
    `at least ${target}`,
    ratio >= target,
  );
};

/** Takes the heap in MiB at even steps. Caches fill and halve, so the peaks of the two halves are compared. */
export function level(work, heaps) {
  const middle = heaps.length / 2;
  const [early, late] = [heaps.slice(0, middle), heaps.slice(middle)].map((half) => Math.max(...half));
  report(
    work,
    `peak heap ${early.toFixed(1)} MiB in the first half, ${late.toFixed(1)} in the second`,
    `${(late / early).toFixed(2)} ×`,
    'level (at most 1.1)',
    late <= 1.1 * early,
  );
}
