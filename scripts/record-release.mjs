// node scripts/record-release.mjs VERSION. Run once, on the build of the commit that is released, after its
// themes/ and a project with saved settings have been copied to tests/fixtures/releases/VERSION/.
import { writeFileSync } from 'node:fs';
import { RELEASES, surfaceOf, textsOf } from '../tests/support/release.mjs';

const [release] = process.argv.slice(2);
if (!release) throw new Error('Name the release: node scripts/record-release.mjs 0.2.0');
const record = { surface: surfaceOf(release), ...textsOf(release) };
// A record is never made again, since it would then hold a later build to itself.
writeFileSync(`${RELEASES}/${release}/record.json`, `${JSON.stringify(record, null, 2)}\n`, { flag: 'wx' });
