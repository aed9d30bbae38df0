/** An environment variable that was missing when the code read it. Only names are ever read. */
import type { Node } from '@babel/types';
import { dottedName, keyOf, unwrapped } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import { meantMember } from '../../text/slips';
import { sole } from '../code/failing-place';
import { badOrigins, faultOf } from '../code/fault';
import { lineWords } from '../code/line-words';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import { sharedSteps, type Finding } from '../trail/origin';
import { walkOf, type Walk } from '../trail/walk';
import { appFiles } from './app-files';
import { envFileAdvice } from './env-file';

export const unsetVariable: Explainer = {
  name: 'unset-variable',
  explain(parsed, surroundings) {
    const walk = walkOf(parsed, surroundings);
    const fault = surroundings.foreign ? undefined : faultOf(walk);
    const origins = fault ? badOrigins(fault) : [];
    if (!origins.every(({ value }) => value.kind === 'undefined')) return undefined;
    const read = sharedSteps(origins).find(({ kind, about }) => kind === 'environment' && !about);
    const hint = read && adviceOn(read, walk);
    return hint ? { hints: [hint] } : undefined;
  },
};

/** A client such as OpenAI's names the variable that it looked for. */
export const clientVariable: Explainer = {
  name: 'client-variable',
  explain(parsed, surroundings) {
    const names = parsed.message.match(/\b[A-Z][A-Z\d]{0,40}(?:_[A-Z\d]{1,40}){1,8}\b/g) ?? [];
    const set = surroundings.variableNames();
    if (
      !set ||
      !/missing|not found|not set/i.test(parsed.message) ||
      names.some((name) => set.includes(name))
    )
      return undefined;
    const walk = walkOf(parsed, surroundings);
    const place = walk.stack.placeOf(parsed.trace.findIndex(({ origin }) => origin === 'app'));
    const hint = names
      .slice(0, 4)
      .map((name) => envFileAdvice(name, place?.node, walk))
      .find(Boolean);
    return hint ? { hints: [hint] } : undefined;
  },
};

/** The stack of this error from pg has no frame of the app's. */
export const databasePassword: Explainer = {
  name: 'database-password',
  explain(parsed, surroundings) {
    const walk = walkOf(parsed, surroundings);
    const trees = appFiles(walk, (text) => /['"]pg['"]/.test(text));
    const option = sole(trees.flatMap(({ nodes }) => nodes.flatMap(passwordIn)));
    const run = option && walk.runOfProgram(treeAround(option).program).at(option);
    const missing = run ? originsOf(option, run).filter(({ value }) => value.kind === 'undefined') : [];
    const read = sharedSteps(missing).find(({ kind, about }) => kind === 'environment' && !about);
    const advice = read && adviceOn(read, walk);
    if (advice) return { hints: [`the password comes from ${read.name} ${lineWords(read.node)}: ${advice}`] };
    return {
      hints: [
        'the server asks for a password. Give the client one, as a string, in "password" or in the connection string.',
      ],
    };
  },
};

function passwordIn(node: Node): Node[] {
  if (node.type !== 'ObjectProperty' || !/^(?:password|connectionString)$/.test(keyOf(node) ?? '')) return [];
  const value = unwrapped(node.value);
  return dottedName(value) ? [value] : [];
}

function adviceOn({ name, node, near }: Finding, walk: Walk): string | undefined {
  const { variableNames, envFile, cwd } = walk.surroundings;
  if (!name || !/^\w{1,80}$/.test(name)) return undefined;
  const advice = envFileAdvice(name, node, walk);
  if (advice || near || variableNames()?.includes(name) !== false) return advice;
  const file = envFile(cwd);
  if (!file) return `set ${name} before the program starts, or give it a default.`;
  const meant = meantMember(name, file.names, true);
  return meant
    ? `.env has ${meant}, but no ${name}.`
    : `${name} is not in .env either. Set it, or give it a default.`;
}
