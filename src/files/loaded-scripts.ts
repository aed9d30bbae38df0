/** Asks V8 for the text that it really compiled. That takes milliseconds, so it is the last resort. */
import type { Debugger, InspectorNotification, Session } from 'node:inspector';
import { inspector } from '../resources/dependencies';
import { normalisePath } from '../trace/call-site';

export interface LoadedScript {
  text: string;
  /** As its `sourceMappingURL` comment has it. */
  mapUrl: string | undefined;
}

type Parsed = Debugger.ScriptParsedEventDataType;

/** Each version of a file that this thread holds. */
export function loadedScripts(path: string): LoadedScript[] {
  return fromScripts((all, session) => {
    const scripts: LoadedScript[] = [];
    for (const { scriptId, sourceMapURL: mapUrl } of all.filter(({ url }) => normalisePath(url) === path))
      session.post('Debugger.getScriptSource', { scriptId }, (failure, answer) => {
        scripts.push({ text: failure ? '' : answer.scriptSource, mapUrl });
      });
    return scripts;
  });
}

/** The URLs of this thread's scripts that name a source map. */
export function scriptsWithMaps(): string[] {
  return fromScripts((all) =>
    all.filter(({ url, sourceMapURL }) => url && sourceMapURL).map(({ url }) => url),
  );
}

/** Empty where there is no inspector, or it is forbidden. */
function fromScripts<Item>(pick: (all: Parsed[], session: Session) => Item[]): Item[] {
  try {
    // A session in the same thread opens no port, and answers before `post` returns.
    const session = new (inspector().Session)();
    session.connect();
    try {
      const all: Parsed[] = [];
      const note = ({ params }: InspectorNotification<Parsed>): void => void all.push(params);
      session.on('Debugger.scriptParsed', note).on('Debugger.scriptFailedToParse', note);
      session.post('Debugger.enable');
      return pick(all, session);
    } finally {
      session.disconnect();
    }
  } catch {
    return [];
  }
}
