/** A `require` that cannot do its work: of an ES module, or in a bundle that is one. */
import type { Explainer } from '../explainer';

const IMPORT_IT = 'load it with "await import(...)"';
const IN_BUNDLE = `this bundle is an ES module, which has no require(). Build it with --format=cjs, or leave packages out of it with --packages=external.`;

export const requiredModule: Explainer = {
  name: 'required-module',
  explain(_, { nodeVersion }) {
    const [major = 0, minor = 0] = nodeVersion?.split('.').map(Number) ?? [];
    const isOld = major === 20 ? minor < 19 : major < 22 || (major === 22 && minor < 12);
    const upgrade = ', or move to Node 22.12 or later, where require() can load ES modules';
    return { hints: [`${IMPORT_IT}${isOld && nodeVersion ? upgrade : ''}.`] };
  },
};

/** The message is that of the stub which esbuild puts in place of `require`. */
export const bundledRequire: Explainer = { name: 'bundled-require', explain: () => ({ hints: [IN_BUNDLE] }) };
