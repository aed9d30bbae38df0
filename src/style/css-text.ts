import type { ChildNode, CssSyntaxError, Root } from 'postcss';
import { parseCss } from '../resources/dependencies';
import { LIMITS } from '../resources/limits';
import { withoutBom } from '../text/encoding';
import type { ThemeLocation, Statement } from './model';
import type { ThemeProblem } from './theme-error';
import { splitLines } from '../text/lines';

export function statementsOfCss(css: string, file: string, problems: ThemeProblem[]): Statement[] {
  const lines = splitLines(withoutBom(css));
  const placeAt = (line = 1, col = 1): ThemeLocation => ({ file, line, col, source: lines[line - 1] });

  const convert = (nodes: ChildNode[], depth: number): Statement[] =>
    nodes.flatMap((node): Statement | [] => {
      const place = placeAt(node.source?.start?.line, node.source?.start?.column);
      if (node.type === 'comment') return [];
      if (node.type === 'decl')
        return {
          type: 'declaration',
          property: node.prop,
          value: node.value,
          important: node.important === true,
          place,
        };
      if (depth >= LIMITS.themeDepth) {
        problems.push({ ...place, message: `Rules nest deeper than the limit of ${LIMITS.themeDepth}.` });
        return [];
      }
      const body = node.nodes && convert(node.nodes, depth + 1);
      if (node.type === 'rule') return { type: 'rule', selector: node.selector, body: body ?? [], place };
      return { type: 'at-rule', name: node.name, params: node.params, body, place };
    });

  const root = parseMending([...lines], (message, line, col) =>
    problems.push({ ...placeAt(line, col), message }),
  );
  return convert(root?.nodes ?? [], 0);
}

/** postcss stops at its first syntax error. Each is patched over, in place, so that the next is found too. */
function parseMending(
  lines: string[],
  report: (message: string, line?: number, col?: number) => void,
): Root | undefined {
  // A parser that cannot be loaded is no fault of the theme's.
  const parse = parseCss();
  for (let errors = 0; errors < LIMITS.themeSyntaxErrors; errors++) {
    try {
      // Without `map: false`, postcss would open whatever file a map comment names.
      return parse(lines.join('\n'), { map: false });
    } catch (thrown) {
      const { reason = 'The CSS cannot be parsed', line, column } = thrown as Partial<CssSyntaxError>;
      const hint = reason.startsWith('Unknown word') ? ' A declaration is written "property: value;".' : '';
      report(`${reason}.${hint}`, line, column);
      const text = line && lines[line - 1];
      if (!text || !column) return undefined;
      const [before, after] = [text.slice(0, column - 1), text.slice(column - 1)];
      if (reason === 'Unclosed block') lines.push('}');
      else if (reason === 'Missed semicolon') lines[line - 1] = `${before};${after.replace(/^ /, '')}`;
      else if (reason === 'Unexpected }') lines[line - 1] = `${before} ${after.slice(1)}`;
      else if (hint) lines[line - 1] = before + after.replace(/^[^;}]*/, (word) => ' '.repeat(word.length));
      else return undefined;
    }
  }
  return undefined;
}
