import type { Token } from './lexer.ts';

export type Expr =
  | { type: 'number'; value: number }
  | { type: 'ref'; cell: string }
  | { type: 'binary'; op: string; left: Expr; right: Expr };

const PRECEDENCE: Record<string, number> = { '+': 1, '-': 1, '*': 2, '/': 2 };

export class Parser {
  private tokens: Token[];
  private position = 0;

  constructor(tokens: Token[]) {
    this.tokens = tokens;
  }

  expression(minimum = 1): Expr {
    let left = this.primary();
    while (this.position < this.tokens.length) {
      const op = this.tokens[this.position].text;
      if ((PRECEDENCE[op] ?? 0) < minimum) break;
      this.position++;
      left = { type: 'binary', op, left, right: this.expression(PRECEDENCE[op] + 1) };
    }
    return left;
  }

  private next(): Token {
    return this.tokens[this.position++];
  }

  private primary(): Expr {
    const token = this.next();
    if (token.kind === 'number') return { type: 'number', value: Number(token.text) };
    if (token.kind === 'name') return { type: 'ref', cell: token.text };
    if (token.text !== '(') throw new SyntaxError(`Unexpected ${token.text}`);
    const inner = this.expression();
    if (this.next().text !== ')') throw new SyntaxError('Expected )');
    return inner;
  }
}
