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
