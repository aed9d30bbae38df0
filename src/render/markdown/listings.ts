/** The parts that keep their lines and columns, as the text of a fence. */
import { childOf, plain, textOf, type VisibleElement } from './visible-element';

const SIGNS: Record<string, string> = { added: '+', removed: '-' };

/** A plugin may put anything in an element of ours, so each form is used only where it leaves nothing out. */
export function linesOf(node: VisibleElement | string): string[] {
  if (typeof node === 'string') return node.trim() === '' ? [] : node.split('\n');
  const holdsOnly = (...tags: string[]): boolean =>
    node.children.every((child) => typeof child !== 'string' && tags.includes(child.tag));
  switch (node.tag) {
    case 'trace':
    case 'values':
    case 'source':
      return node.children.flatMap(linesOf);
    case 'properties':
      return groupLines(node);
    case 'diff':
      return node.children.length > 0 ? ['+ actual - expected', ...node.children.flatMap(linesOf)] : [];
    case 'fold':
      return `... ${textOf(node)}`.split('\n');
    case 'property':
      return holdsOnly('key', 'value') ? pairLines(node, ':') : flowed(node);
    case 'variable':
      return holdsOnly('key', 'value') ? pairLines(node, ' =') : flowed(node);
    case 'item':
      return node.attrs.origin === undefined ? flowed(node) : frameLines(node);
    case 'row':
    case 'marker':
    case 'gap':
      if (node.attrs.change !== undefined) return changeLines(node);
      return holdsOnly('number', 'code') ? sourceLines(node) : flowed(node);
    default:
      return flowed(node);
  }
}

function groupLines(group: VisibleElement): string[] {
  const lines = group.children.flatMap(linesOf);
  const { of } = group.attrs;
  if (of === undefined || lines.length === 0) return lines;
  return [...`${plain(of)}:`.split('\n'), ...indented(lines)];
}

function pairLines(pair: VisibleElement, sign: string): string[] {
  const [key, value] = [childOf(pair, 'key'), childOf(pair, 'value')];
  const name = key ? textOf(key) + sign : '';
  if (value?.attrs.text) return [...name.split('\n'), ...indented(textOf(value).split('\n'))];
  return [name, textOf(value)].filter(Boolean).join(' ').split('\n');
}

function changeLines(row: VisibleElement): string[] {
  const sign = Object.hasOwn(SIGNS, row.attrs.change!) ? SIGNS[row.attrs.change!]! : ' ';
  return textOf(row)
    .split('\n')
    .map((line) => `${sign} ${line}`);
}

function sourceLines(row: VisibleElement): string[] {
  const number = childOf(row, 'number');
  const gutter = `${row.attrs.current ? '>' : ' '} ${number ? `${textOf(number)} | ` : ''}`;
  return (gutter + textOf(childOf(row, 'code'))).split('\n');
}

/** In V8's form, which people search for and tools know. */
function frameLines(item: VisibleElement): string[] {
  const [header, footer] = [childOf(item, 'header'), childOf(item, 'footer')];
  const what = textOf(childOf(header, 'what'));
  const place = textOf(childOf(footer, 'addr')) || textOf(childOf(header, 'pointer'));
  const call = what && place ? `${what} (${place})` : what || place;
  const note = header && noteOf(item);
  const title = [call && `at ${call}`, note].filter(Boolean).join(' ');
  const below = item.children.flatMap((child) => {
    if (child === header) return [];
    if (child === footer) return indented(linesOf(textOf(childOf(footer, 'extra'))));
    const beside = typeof child !== 'string' && (child.tag === 'fold' || child.tag === 'custom');
    return beside ? linesOf(child) : indented(linesOf(child));
  });
  return [...linesOf(title), ...below];
}

/** An element that we do not know, with the lines and the words that its theme gives it. */
function flowed(root: VisibleElement): string[] {
  const lines = [''];
  const write = (text: string): void => {
    const [first, ...rest] = text.split('\n');
    lines[lines.length - 1] += first!;
    for (const line of rest) lines.push(line);
  };
  const endLine = (): void => void (lines.at(-1) !== '' && lines.push(''));
  const visit = (node: VisibleElement): void => {
    write(node.before);
    for (const child of node.children) {
      if (typeof child === 'string') write(child);
      else if (!child.block) visit(child);
      else {
        endLine();
        for (const line of linesOf(child)) write(`${line}\n`);
      }
    }
    write(node.after);
  };
  visit(root);
  return lines.slice(0, lines.findLastIndex((line) => line.trim() !== '') + 1);
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function noteOf({ attrs: { started, thrown } }: VisibleElement): string | undefined {
  if (started) return '(started here)';
  return thrown && (thrown === 'text' ? '(the text that failed)' : '(thrown here)');
}
