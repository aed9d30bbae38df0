/** smol-toml ends its message with a frame, and keeps a copy in `codeblock`. */
import { textAt } from '../../../inspect/properties';
import type { Explainer } from '../../explainer';

export const smolToml: Explainer = {
  name: 'smol-toml',
  explain({ error }) {
    const frame = textAt(error, 'codeblock');
    return frame && textAt(error, 'message')?.endsWith(`\n\n${frame}`)
      ? { covers: ['codeblock'] }
      : undefined;
  },
};
