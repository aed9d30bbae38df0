import { tokenize } from './lexer.ts';
import { Parser, type Expr } from './parser.ts';

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b): number => a + b,
  '-': (a, b): number => a - b,
  '*': (a, b): number => a * b,
  '/': (a, b): number => a / b,
};

export class Sheet {
  private cells = new Map<string, Expr>();

  set(name: string, input: string): void {
    const source = input.startsWith('=') ? input.slice(1) : input;
    this.cells.set(name.toUpperCase(), new Parser(tokenize(source)).expression());
  }

  get(name: string): number {
    const expr = this.cells.get(name);
    if (!expr) throw new ReferenceError(`Unknown cell ${name}`);
    return this.evaluate(expr);
  }

  private evaluate(expr: Expr): number {
    if (expr.type === 'number') return expr.value;
    if (expr.type === 'ref') return this.get(expr.cell);
    const left = this.evaluate(expr.left);
    return OPERATORS[expr.op](left, this.evaluate(expr.right));
  }
}
