/** Asks V8 for the text that it really compiled. That takes milliseconds, so it is the last resort. */
import type { Debugger, InspectorNotification } from 'node:inspector';
import { inspector } from '../resources/dependencies';
import { normalisePath } from '../trace/call-site';

export interface LoadedScript {
  text: string;
  /** As its `sourceMappingURL` comment has it. */
  mapUrl: string | undefined;
}

/** Each version of a file that this thread holds. Empty too where there is no inspector, or it is forbidden. */
export function loadedScripts(path: string): LoadedScript[] {
  const scripts: LoadedScript[] = [];
  try {
    // A session in the same thread opens no port, and answers before `post` returns.
    const session = new (inspector().Session)();
    session.connect();
    try {
      const all: Debugger.ScriptParsedEventDataType[] = [];
      const note = ({ params }: InspectorNotification<(typeof all)[number]>): void => void all.push(params);
      session.on('Debugger.scriptParsed', note).on('Debugger.scriptFailedToParse', note);
      session.post('Debugger.enable');
      for (const { scriptId, sourceMapURL: mapUrl } of all.filter(({ url }) => normalisePath(url) === path))
        session.post('Debugger.getScriptSource', { scriptId }, (failure, answer) => {
          scripts.push({ text: failure ? '' : answer.scriptSource, mapUrl });
        });
    } finally {
      session.disconnect();
    }
  } catch {
    return [];
  }
  return scripts;
}
