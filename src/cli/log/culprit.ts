/** Names the code that an error came from, in a way that outlasts a deploy. */
import { BoundedCache, detached } from '../../resources/bounded-cache';
import { parseCallSite } from '../../trace/call-site';
import { frameOf } from '../../trace/frame';
import type { Origin } from '../../trace/model';

interface Culprit {
  origin: Origin;
  name: string;
}

const FRAME_OPTIONS = { cwd: '/', bracketedPaths: false };
const HOST_OR_QUERY = /^https?:\/\/[^/]*|\?.*/g;
/** A folder that is named for a time, a commit, a build or a version. `v2` and `s3` are the app's own. */
const RELEASE =
  /(?<=\/(?:releases|deploys|deployments|builds)\/)[^/]+(?=\/)|(?<=\/)(?:\d+|(?=[^/]*?(?:\d{5}|\d[.-]\d+[.-]\d|(?=[a-f]{0,6}\d)[\da-f]{7}))[^/]+)(?=\/)/g;
/** webpack's `main.3f9a1c2b.js`, and Vite's or esbuild's `index-BxK_aQzp.js`. */
const BUNDLE_HASH =
  /(?:[./-](?=[a-f]*\d)[\da-f]{6,64}|[.-](?=[\w-]{0,7}\d|(?:[a-z_-]*[A-Z]){2})[\w-]{8})(?=(?:\.[a-z]+){1,3}$)/;
/** `async`, the receiver and the alias vary between calls of one function. */
const HOW_CALLED = /^(?:async )?(?:[^ ]*\.)?| \[as .*/g;
/** A minifier gives out such names anew in each build. */
const LONGEST_MINIFIED_NAME = 2;

const culprits = new BoundedCache<string, Culprit>(1_000_000);

/** The app's first function and its file, or else the first package, or else nothing. */
export function culpritOf(frames: string[]): string {
  let firstPackage = '';
  for (const line of frames) {
    const { origin, name } =
      culprits.get(line) ?? culprits.set(detached(line), read(line), line.length + 100);
    if (origin === 'app' && name !== '') return name;
    if (origin === 'package') firstPackage ||= name;
  }
  return firstPackage;
}

function read(line: string): Culprit {
  const { origin, path, what = '', packageName = '' } = frameOf(parseCallSite(line), FRAME_OPTIONS);
  if (origin !== 'app' || path === undefined) return { origin, name: detached(packageName) };
  const file = path.replace(HOST_OR_QUERY, '').replace(RELEASE, '*');
  const unhashed = file.replace(BUNDLE_HASH, '');
  const name = what.replace(HOW_CALLED, '');
  const isNameless = name === '<anonymous>' || (unhashed !== file && name.length <= LONGEST_MINIFIED_NAME);
  return { origin, name: detached(`${isNameless ? '' : name} ${unhashed}`) };
}
