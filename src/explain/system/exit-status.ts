/** An exit status that has a meaning of its own, such as grep's 1. */
import { numberAt, textAt } from '../../inspect/properties';
import { advising } from './advice';
import { CRLF_SCRIPT } from './missing-command';

const MEANINGS: readonly (readonly [command: RegExp, meaning: string])[] = [
  [/^(?:[ef]?grep|rg|pgrep|git grep)(?= |$)/, 'nothing matches'],
  [/^(?:diff|cmp|git diff(?= .*--(?:quiet|exit-code)))(?= |$)/, 'there are differences'],
  [/^(?:which|command -v)(?= )/, 'the program is not found'],
];

export const exitStatus = advising('exit-status', ({ error, message }) => {
  const status = numberAt(error, 'status') ?? numberAt(error, 'code');
  const [, line = '', stderr = ''] =
    /^Command failed: (.*)\n?([^]*)/.exec(textAt(error, 'message') ?? message) ?? [];
  if (status === 127 && /^\S*env: .*(?:\\r|\r)['’]?: No such file/m.test(stderr.replace(/\r(?!\n)/g, '\\r')))
    return `the script ${CRLF_SCRIPT}`;
  const bare = line.replace(/'[^']*'|"[^"]*"/g, '""');
  // Of several commands, any may have failed. A pipeline has the status of its last.
  if (status !== 1 || stderr.trim() !== '' || /[;&`(<>]|\|\|/.test(bare)) return undefined;
  const last = bare.slice(bare.lastIndexOf('|') + 1).trim();
  for (const [command, meaning] of MEANINGS) {
    const [name] = command.exec(last) ?? [];
    if (name)
      return `${name} exits with 1 when ${meaning}. Catch the error and treat that as an answer, or use spawnSync(), which does not throw.`;
  }
  return undefined;
});
