/** Loads the parser in a pause, where a `require` would run the app's hooks and add to its `require.cache`. */
import fs from 'node:fs';
import { join } from 'node:path';
import vm from 'node:vm';
import { once, v8 } from '../resources/dependencies';
import { setLoaders, type Loaders } from '../syntax/parse';

// Taken before the app can replace them, as a test's mock of the file system does.
const { readFileSync } = fs;
const { compileFunction } = vm;

/** Nothing is read before the first parse. */
export function loadParserFrom(folder: string): void {
  const parser = once(() => {
    const filename = join(folder, 'babel-parser.js');
    const loaded = { exports: {} };
    const run = compileFunction(readFileSync(filename, 'utf8'), ['module', 'exports'], { filename });
    Reflect.apply(run, undefined, [loaded, loaded.exports]);
    return loaded.exports as ReturnType<Loaders['parser']>;
  });
  setLoaders({ parser, v8: () => process.getBuiltinModule?.('node:v8') ?? v8() });
}
