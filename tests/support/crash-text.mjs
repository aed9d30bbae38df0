import { INSTALL_ROOT, ROOT } from './package.mjs';

export const CRASH_FOLDER = `${ROOT}/tests/fixtures/crashes`;

/** A report as it reads from the program's own folder, beside its node_modules. */
export function local(report) {
  return [CRASH_FOLDER, ROOT, INSTALL_ROOT].reduce(
    (text, folder) => text.replaceAll(`file://${folder}/`, '').replaceAll(`${folder}/`, ''),
    report,
  );
}

/** A report less what differs from run to run, and between releases of one Node. */
export function steady(report) {
  return report
    .replace(/(?<=127\.0\.0\.1:|port )\d+/g, '4000')
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, '2026-01-01T00:00:00.000Z')
    .replace(/\d+ frames? in node/g, 'N frames in node')
    .replace(/\S*bad-config\.json/g, 'bad-config.json')
    .replace(/^(?:Node\.js v|\(node:\d+\)|\(Use `node ).*\n?/gm, '');
}
