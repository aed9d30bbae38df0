/** TypeScript that Node cannot run, since it only strips the types. */
import type { Node, TSEnumDeclaration } from '@babel/types';
import { endOf, startOf } from '../../syntax/nodes';
import { parseProgram, type SourceText } from '../../syntax/parse';
import { Lines } from '../../text/lines';
import { insertion, replacement, type Cause } from './broken-file';

const FLAG = '--experimental-transform-types';
const REMEDIES: [message: RegExp, remedy: string][] = [
  [/ enum /, 'Replace the enum with an object "as const"'],
  [/parameter property/, 'Declare the field in the class and assign it in the constructor'],
  [/namespace|`module` keyword/, "Export the namespace's members from a module"],
  [/import equals/, 'Use an import statement or a plain require()'],
  [/export assignment/, 'Use "export default" or module.exports'],
  [/angle-bracket/, 'Write the cast with "as"'],
];

export function strippingHint(message: string, acceptsFlag: (flag: string) => boolean): string | undefined {
  const remedy = REMEDIES.find(([pattern]) => pattern.test(message))?.[1];
  // Node 26 has dropped the flag.
  const hasFlag = acceptsFlag(FLAG);
  return (
    remedy &&
    `Node only strips types. ${remedy}, or run the file with tsx${hasFlag ? ` or node ${FLAG}` : ''}.`
  );
}

/** For an enum on this line whose members are all strings. One of numbers also maps them back to their names. */
export function enumFix(file: SourceText, line: number): Cause['fix'] {
  const lines = new Lines(file.text, true);
  const statement = parseProgram(file)?.body.find((one) => lines.lineOf(startOf(one)) === line);
  const declared: Node | null | undefined =
    statement?.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (declared?.type !== 'TSEnumDeclaration') return undefined;
  const { id, members }: TSEnumDeclaration = declared;
  if (!members.every(({ initializer }) => initializer?.type === 'StringLiteral')) return undefined;
  const type = `${statement === declared ? '' : 'export '}type ${id.name} = (typeof ${id.name})[keyof typeof ${id.name}];`;
  const changes = [
    replacement({ start: startOf(declared), end: endOf(id) }, `const ${id.name} =`),
    ...members.map((member) =>
      replacement({ start: endOf(member.id), end: startOf(member.initializer!) }, ': '),
    ),
    insertion(endOf(declared), ` as const;\n${type}`),
  ];
  return { title: `Make ${id.name} an object`, changes };
}
