/** What an expression holds, where the file itself shows it. */
import { isDot, isWord, operandBefore, operandStartingAt } from '../../syntax/operands';
import { bindingOf, bindingsOf, bodyAfter, functionsAround, type Binding } from './bindings';
import { builtInObject, coreModule, valueOf } from './built-ins';
import { after, endsBefore, type Outline } from './outline';

/** `call` is the index of the `(` that made the promise. */
export type Origin =
  | { is: 'built-in'; value: unknown; promises?: boolean }
  | { is: 'promise'; call: number; of?: Origin }
  /** Read from a promise as if from its result, and so undefined. */
  | { is: 'lost'; call: number }
  | { is: 'async function'; of?: Origin }
  | { is: 'response' }
  /** The app's or a package's. `body` is the index of the `{` that holds its methods. */
  | { is: 'own'; body?: number };

const OWN: Origin = { is: 'own' };
const builtIn = (value: unknown): Origin => ({ is: 'built-in', value });
const READS_BODY = /^(?:json|text|arrayBuffer|blob|formData|bytes)$/;
const CHAINS = /^(?:then|catch|finally)$/;
const MAKES_PROMISE = /^(?:all|allSettled|any|race|resolve)$/;
/** What these modules export beside functions that give a promise. */
const NOT_PROMISING = /^(?:watch|glob|setInterval|[A-Z].*|[gs]et(?:Servers|DefaultResultOrder))$/;
/** How many steps are followed back, through variables and links of a chain. */
const FARTHEST = 24;

/** For the operand that ends with a token. */
export function originOf(outline: Outline, last: number, steps = FARTHEST): Origin | undefined {
  const { code, text } = outline;
  const token = code[last];
  if (!token || steps === 0) return undefined;
  const before = (at: number): Origin | undefined => {
    const operand = operandBefore(code, at);
    return operand && originOf(outline, operand.last, steps - 1);
  };
  if (token.kind === 'template')
    return operandBefore(code, token.partner ?? last) ? undefined : builtIn(String.prototype);
  if (token.kind === 'value')
    return builtIn((/^['"]/.test(token.text) ? String : token.text[0] === '/' ? RegExp : Number).prototype);
  if (token.kind === 'word')
    return isDot(code, last - 1)
      ? memberOf(outline, before(last - 1), token.text)
      : variable(outline, last, steps - 1);

  const open = token.partner;
  if (open === undefined) return undefined;
  if (token.text === '}') return { is: 'own', body: open };
  const callee = operandBefore(code, open);
  if (token.text === ']') {
    const list = before(open);
    return !callee
      ? builtIn(Array.prototype)
      : list?.is === 'promise'
        ? { is: 'lost', call: list.call }
        : undefined;
  }
  if (!callee) return expressionAt(outline, open + 1, steps - 1);
  if (isWord(code, callee.first, 'require') && callee.first === callee.last) return imported(text(open + 1));
  if (isWord(code, callee.first - 1, 'new')) return instanceOf(before(open), open);

  const method = isDot(code, callee.last - 1) ? text(callee.last) : undefined;
  const receiver = method === undefined ? undefined : before(callee.last - 1);
  if (receiver?.is === 'promise' && CHAINS.test(method!)) return { is: 'promise', call: open };
  if (receiver?.is === 'built-in' && receiver.value === Promise && MAKES_PROMISE.test(method!))
    return { is: 'promise', call: open };
  const called = method === undefined ? before(open) : memberOf(outline, receiver, method);
  return called?.is === 'async function' ? { is: 'promise', call: open, of: called.of } : undefined;
}

function instanceOf(type: Origin | undefined, call: number): Origin {
  if (type?.is !== 'built-in') return type?.is === 'own' ? type : OWN;
  return type.value === Promise ? { is: 'promise', call } : builtIn(valueOf(type.value, 'prototype'));
}

function memberOf(outline: Outline, owner: Origin | undefined, name: string): Origin | undefined {
  switch (owner?.is) {
    case 'promise':
      return name in Promise.prototype ? undefined : { is: 'lost', call: owner.call };
    case 'response':
      return READS_BODY.test(name) ? { is: 'async function' } : undefined;
    case 'own':
      return owner.body !== undefined && hasAsyncMethod(outline, owner.body, name)
        ? { is: 'async function' }
        : undefined;
    case 'built-in': {
      if (name === 'promises' && valueOf(owner.value, 'readFileSync')) return imported('"fs/promises"');
      const value = valueOf(owner.value, name);
      if (owner.promises && typeof value === 'function' && !NOT_PROMISING.test(name))
        return { is: 'async function' };
      return Object(value) === value ? builtIn(value) : undefined;
    }
  }
  return undefined;
}

function hasAsyncMethod(outline: Outline, body: number, name: string): boolean {
  const { code, text } = outline;
  for (let index = body + 1; index < (code[body]!.partner ?? 0); index = after(outline, index))
    if (text(index) === name && !isDot(code, index - 1))
      return (
        text(index - 1) === 'async' || (/^[:=]$/.test(text(index + 1)) && startsAsync(outline, index + 2))
      );
  return false;
}

function startsAsync({ text }: Outline, index: number): boolean {
  return text(index) === 'async' && text(index + 1) !== '.' && text(index + 2) !== '*';
}

function imported(quoted: string): Origin {
  const specifier = quoted.slice(1, -1);
  const value = coreModule(specifier);
  return value
    ? { is: 'built-in', value, promises: /(?:fs|dns|timers|stream)\/promises$/.test(specifier) }
    : OWN;
}

/** For an expression that is one operand, with or without `await`. */
function expressionAt(outline: Outline, first: number, steps: number): Origin | undefined {
  const { code, text } = outline;
  if (startsAsync(outline, first)) return { is: 'async function' };
  if (/^(?:function|class)$/.test(text(first)) || text(first + 1) === '=>') return OWN;
  if (bodyAfter(outline, first) !== undefined) return OWN;
  const last = operandStartingAt(code, first)?.last;
  if (last === undefined || !(text(last + 1) === ',' || endsBefore(outline, last + 1))) return undefined;
  const origin = originOf(outline, last, steps);
  if (text(first) !== 'await') return origin;
  return origin?.is === 'promise' ? origin.of : origin === OWN ? undefined : origin;
}

function variable(outline: Outline, use: number, steps: number): Origin | undefined {
  const { code, text } = outline;
  const name = text(use);
  if (name === 'this' || name === 'super') {
    const method = functionsAround(outline, use).find(({ arrow }) => !arrow);
    const isMethod =
      method && name === 'this' && ![1, 2].some((back) => text(method.from - back) === 'function');
    return isMethod && code[method.from]!.parent >= 0 ? { is: 'own', body: code[method.from]!.parent } : OWN;
  }
  const binding = bindingOf(outline, use);
  if (!binding) {
    if (name === 'fetch') return { is: 'async function', of: { is: 'response' } };
    return builtInObject(name) ? builtIn(builtInObject(name)) : OWN;
  }
  return isReassigned(outline, binding) ? undefined : declaredAs(outline, binding, steps);
}

function isReassigned(outline: Outline, binding: Binding): boolean {
  const { code, text } = outline;
  if (binding.kind === 'import' || text(binding.index - 1) === 'const') return false;
  const declarations = new Set(
    bindingsOf(outline).flatMap(({ index, from }) => (from === binding.from ? [] : [index])),
  );
  for (let index = binding.from; index <= binding.to; index++) {
    if (
      text(index) !== binding.name ||
      index === binding.index ||
      isDot(code, index - 1) ||
      declarations.has(index)
    )
      continue;
    const inPattern =
      /^[[{]$/.test(text(code[index]!.parent)) && text(after(outline, code[index]!.parent)) === '=';
    if (inPattern || /^(?:\|\||&&|\?\?|\+)?=$/.test(text(index + 1))) return true;
  }
  return false;
}

function declaredAs(outline: Outline, { kind, index }: Binding, steps: number): Origin | undefined {
  const { code, text } = outline;
  const open = code[index]!.parent;
  const inBraces =
    text(open) === '{' && /^[{,:]$|^as$/.test(text(index - 1)) && /^[,}]$/.test(text(index + 1));
  const key = text(/^(?::|as)$/.test(text(index - 1)) ? index - 2 : index);
  switch (kind) {
    case 'function':
      return text(index - 2) === 'async' && text(index - 1) === 'function' ? { is: 'async function' } : OWN;
    case 'class':
      return text(index + 1) === '{'
        ? { is: 'own', body: index + 1 }
        : text(index + 3) === '{'
          ? { is: 'own', body: index + 3 }
          : OWN;
    case 'import': {
      let from = inBraces ? open : index;
      while (text(from) !== 'from' && from < code.length && text(from) !== ';') from = after(outline, from);
      const module = imported(text(from + 1));
      return inBraces && module !== OWN ? memberOf(outline, module, key) : module;
    }
    case 'parameter': {
      // The parameter of `promise.then((result) => …)`.
      const call = text(index - 1) === '(' && text(index + 1) !== '=>' ? index - 2 : index - 1;
      const first = text(call) === 'async' ? call - 1 : call;
      const promise =
        text(first) === '(' && text(first - 1) === 'then' ? operandBefore(code, first - 2) : undefined;
      const origin = promise && originOf(outline, promise.last, steps);
      return origin?.is === 'promise' ? origin.of : undefined;
    }
    case 'variable': {
      if (!inBraces) {
        if (!/^(?:const|let|var)$/.test(text(index - 1))) return undefined;
        let equals = index + 1;
        // Past a type annotation.
        if (text(equals) === ':')
          while (text(equals) !== '=' && !endsBefore(outline, equals)) equals = after(outline, equals);
        return text(equals) === '=' ? expressionAt(outline, equals + 1, steps) : undefined;
      }
      if (text(after(outline, open)) !== '=' || !/^(?:const|let|var)$/.test(text(open - 1))) return undefined;
      const owner = expressionAt(outline, after(outline, open) + 1, steps);
      return owner === OWN ? OWN : memberOf(outline, owner, key);
    }
  }
}
