/** A comma that is missing, and the wrong sign between the parts of an object. */
import { nodeAt, parseTree } from '../../syntax/tree';
import { insertion, label, replacement, type BrokenFile, type Cause, type Change } from './broken-file';

const LIST =
  /^(?:(?:Object|Array)(?:Expression|Pattern)|(?:Import|ExportNamed)Declaration|(?:Optional)?CallExpression|NewExpression|.*Function.*|.*Method)$/;

export function separatorCause(broken: BrokenFile): Cause | undefined {
  const { token, previous, mistake } = broken;
  if (!token || !previous) return undefined;
  if (mistake.reason === 'InvalidCoverInitializedName' && token.text === '=')
    return {
      hint: 'in an object, write ":" between a key and its value.',
      labels: [label(token, 'expected ":"')],
      fix: { title: 'Change "=" to ":"', changes: [{ start: previous.end, end: token.end, text: ':' }] },
    };
  if (token.text === ';' && listAround(broken, replacement(token, ','))?.startsWith('Object'))
    return {
      hint: 'the properties of an object are separated by commas.',
      labels: [label(token, 'expected ","')],
      fix: { title: 'Change ";" to ","', changes: [replacement(token, ',')] },
    };
  if (token.text === ',' && previous.text === ',' && broken.isMendedBy([replacement(token, '')]))
    return {
      hint: `remove the second comma on line ${broken.lineOf(token)}.`,
      labels: [label(token, 'one too many')],
      fix: { title: 'Remove ","', changes: [replacement(token, '')] },
    };
  return missingComma(broken);
}

function missingComma(broken: BrokenFile): Cause | undefined {
  const { token, previous, code, index } = broken;
  if (!token || !previous) return undefined;
  const change = insertion(previous.end, ',');
  const list = listAround(broken, change);
  if (!list) return undefined;
  const line = broken.lineOf(change);
  const isKeyed = /^[:(]$/.test(code[index + 1]?.text ?? '') && list.startsWith('Object');
  // `log('Hello ' name)` may lack a plus, and `{ name value }` a colon.
  if (!token.startsLine && !isKeyed && /Expression$/.test(list) && !list.includes('Function')) {
    const other = list === 'ObjectExpression' ? 'a comma, a colon' : 'a comma';
    return {
      hint: `${other} or an operator is missing on line ${line}.`,
      labels: [label(token, 'nothing joins this to what is before it')],
    };
  }
  return {
    hint: `a comma is missing on line ${line}.`,
    labels: [label({ start: previous.end - 1, end: previous.end }, 'expected "," after this')],
    fix: { title: 'Add ","', changes: [change] },
  };
}

/** The kind of list that the new comma stands in. A comma also joins any two expressions, which shows nothing. */
function listAround(broken: BrokenFile, comma: Change): string | undefined {
  const tree = broken.isMendedBy([comma]) ? parseTree(broken.with([comma])) : undefined;
  const type = tree && nodeAt(tree, comma.start).type;
  return type && LIST.test(type) ? type : undefined;
}
