/** JSX or TypeScript in a file whose extension says that it has none. */
import { isTypeScript } from '../../syntax/parse';
import { label, type BrokenFile, type Cause } from './broken-file';

/** A lost function body is TypeScript too, as an overload, so one of its own signs must stand at the mistake. */
const OF_TYPESCRIPT =
  /^(?:[:<!?]|as|satisfies|interface|type|enum|implements|private|public|protected|readonly|abstract|declare)$/;

export function dialectCause(broken: BrokenFile): Cause | undefined {
  const { file, token, previous } = broken;
  if (!token) return undefined;
  const typed = isTypeScript(file.path);
  const mayBeJsx = typed ? /<\/|\/>/.test(file.text) : token.text === '<';
  if (mayBeJsx && broken.isMendedBy([], { jsx: true, typescript: typed }))
    return {
      hint: `this is JSX, which Node does not run. Name the file .${typed ? 't' : 'j'}sx and run it with tsx, or compile it first.`,
      labels: [label(token, 'JSX')],
    };
  const sign = [token, previous].find((one) => one && OF_TYPESCRIPT.test(one.text));
  if (
    typed ||
    !sign ||
    file.text.includes('@flow') ||
    !broken.isMendedBy([], { jsx: false, typescript: true })
  )
    return undefined;
  const extension = /\.([cm]?)js$/i.exec(file.path)?.[1] ?? '';
  return {
    hint: `this is TypeScript in a JavaScript file. Remove the types, or name the file .${extension}ts and run it as TypeScript.`,
    labels: [label(sign, 'TypeScript')],
  };
}
