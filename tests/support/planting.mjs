// Plants one mistake in a working file. TypeScript's parser says where it is, so the oracle shares nothing with our tokens.
import ts from 'typescript';

const isStatementList = (node) => ts.isBlock(node) || ts.isSourceFile(node) || ts.isCaseClause(node);
const isAccess = (node) => ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
const isWrite = (node) =>
  ts.isBinaryExpression(node.parent) &&
  node.parent.left === node &&
  ts.isAssignmentOperator(node.parent.operatorToken.kind);
const isVariable = (node) =>
  ts.isIdentifier(node) &&
  ts.isExpressionNode(node) &&
  node.parent.name !== node &&
  node.parent.propertyName !== node;

function nodesOf(root) {
  const nodes = [];
  const visit = (node) => void (ts.isTypeNode(node) || (nodes.push(node), ts.forEachChild(node, visit)));
  visit(root);
  return nodes;
}

const statementOf = (node) => ts.findAncestor(node, ({ parent }) => parent && isStatementList(parent));

export function parsed(path, text) {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The text with `reached(offset)` before each statement. */
export function instrumented(file) {
  const starts = nodesOf(file)
    .filter(
      (node) =>
        node.parent && isStatementList(node.parent) && ts.isStatement(node) && !ts.isPrologueDirective(node),
    )
    .map((node) => node.getStart())
    .sort((a, b) => a - b);
  return [0, ...starts]
    .map((start, at) => (at ? `reached(${start});` : '') + file.text.slice(start, starts[at]))
    .join('');
}

/** The `const`s of the blocks around a node, within its function. */
function constsAround(node) {
  const names = [];
  for (let block = node.parent; block && !ts.isFunctionLike(block); block = block.parent)
    for (const { declarationList: list } of isStatementList(block) ? block.statements : [])
      if (list && list.flags & ts.NodeFlags.Const)
        names.push(
          ...nodesOf(list).filter(
            (name) =>
              ts.isIdentifier(name) &&
              name.parent.name === name &&
              ts.findAncestor(name, ts.isVariableDeclarationList) === list &&
              (ts.isVariableDeclaration(name.parent) || ts.isBindingElement(name.parent)) &&
              statementOf(name) === list.parent,
          ),
        );
  return names.filter((name, at) => names.findIndex(({ text }) => text === name.text) === at);
}

function slipped(name, random) {
  const at = random(name.length - 1);
  const [head, one, two, tail] = [name.slice(0, at), name[at], name[at + 1], name.slice(at + 2)];
  const letter = 'abcdefghijklmnopqrstuvwxyz'[random(26)];
  const flipped = one === one.toLowerCase() ? one.toUpperCase() : one.toLowerCase();
  return head + [two, two + one, letter + two, one + letter + two, flipped + two][random(5)] + tail;
}

const absent = (node) => ({ written: `${node.getText()}.absent` });
const isOperand = (node) =>
  ts.isLeftHandSideExpression(node) &&
  !ts.isOptionalChain(node) &&
  !node.parent.questionDotToken &&
  node.getText() !== 'super';
const isValueOf = (node, isPattern) =>
  ts.isVariableDeclaration(node.parent) && node.parent.initializer === node && isPattern(node.parent.name);
const otherConst = (fits) => (node, random) => {
  const names = constsAround(node).filter((name) => fits(name, node));
  const declared = names[random(names.length)];
  return { written: declared.text, declared };
};
const isLater = (name, node) => name.pos > node.end;
const isEarlier = (name, node) => statementOf(name).end <= node.pos;

/** For each kind: where it can go, what is written there, and the message that it must cause. */
export const MISTAKES = {
  read: [
    (node) =>
      isAccess(node.parent) && node.parent.expression === node && isOperand(node) && !isWrite(node.parent),
    absent,
    '^Cannot read prop',
  ],
  write: [
    (node) =>
      isAccess(node.parent) && node.parent.expression === node && isOperand(node) && isWrite(node.parent),
    absent,
    '^Cannot (set|read) prop',
  ],
  destructuring: [
    (node) => isValueOf(node, ts.isObjectBindingPattern) && isOperand(node),
    absent,
    '^Cannot destructure',
  ],
  call: [
    (node) => ts.isCallExpression(node.parent) && node.parent.expression === node && isOperand(node),
    (node) => (ts.isPropertyAccessExpression(node) ? { written: `${node.getText()}Absent` } : absent(node)),
    'is not a function',
  ],
  new: [
    (node) => ts.isNewExpression(node.parent) && node.parent.expression === node,
    absent,
    'is not a constructor',
  ],
  iteration: [
    (node) =>
      isOperand(node) &&
      (isValueOf(node, ts.isArrayBindingPattern) ||
        ((ts.isForOfStatement(node.parent) || ts.isSpreadElement(node.parent)) &&
          node.parent.expression === node)),
    absent,
    'iterable',
  ],
  name: [
    (node) => isVariable(node) && node.text.length >= 3,
    (node, random) => ({ written: slipped(node.text, random), meant: node.text }),
    'is not defined',
  ],
  'early use': [
    (node) => isVariable(node) && !isWrite(node) && constsAround(node).some((name) => isLater(name, node)),
    otherConst(isLater),
    'before initialization',
  ],
  const: [
    (node) => isVariable(node) && isWrite(node) && constsAround(node).some((name) => isEarlier(name, node)),
    otherConst(isEarlier),
    '^Assignment to constant',
  ],
};

/** By kind, the nodes that can take a mistake, in the statements that were reached. */
export function sitesOf(file, reached) {
  const nodes = nodesOf(file).filter((node) => node.parent && reached.has(statementOf(node)?.getStart()));
  return Object.fromEntries(Object.entries(MISTAKES).map(([kind, [fits]]) => [kind, nodes.filter(fits)]));
}

/** The faulty text, and the ranges that its labels must have. */
export function planted(kind, node, random) {
  const [, write, message] = MISTAKES[kind];
  const { written, declared, meant } = write(node, random);
  const [{ text }, start] = [node.getSourceFile(), node.getStart()];
  const shift = declared?.pos > start ? written.length - node.getWidth() : 0;
  return {
    text: text.slice(0, start) + written + text.slice(node.end),
    ranges: [
      [start, start + written.length],
      ...(declared ? [[declared.getStart() + shift, declared.end + shift]] : []),
    ],
    message,
    callEnd: node.parent.end + written.length - node.getWidth(),
    meant,
  };
}
