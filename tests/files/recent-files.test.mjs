import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { recentFiles } from '../../src/pipeline/recent-files';

describe("the look at the disk that a log's errors share", () => {
  let root;
  const at = (name) => join(root, name);
  const seen = (files) => ({
    text: files.source(at('a.js'))?.text,
    missing: files.source(at('b.js'))?.text,
    names: files.list(at('lib')),
    noFolder: files.list(at('new')),
  });
  const lookAfter = (milliseconds) => {
    vi.setSystemTime(Date.now() + milliseconds);
    const files = recentFiles(root, root);
    seen(files);
    return files;
  };

  beforeEach(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'styled-error-')));
    writeFileSync(at('a.js'), 'one');
    mkdirSync(at('lib'));
    vi.useFakeTimers({ toFake: ['Date'] });
  });
  afterEach(() => {
    vi.useRealTimers();
    rmSync(root, { recursive: true });
  });

  it('is kept for up to a second while nothing changes', () => {
    const first = lookAfter(10_000);
    expect(lookAfter(900)).toBe(first);
    expect(lookAfter(200)).not.toBe(first);
  });

  it('is not kept where a file is so new that its time could hide another edit', () => {
    const first = lookAfter(0);
    expect(lookAfter(100)).not.toBe(first);
  });

  it.each([
    ['an edit of the same size', () => writeFileSync(at('a.js'), 'two'), { text: 'two' }],
    ['a removed file', () => rmSync(at('a.js')), { text: undefined }],
    ['a file that was missing', () => writeFileSync(at('b.js'), 'here'), { missing: 'here' }],
    ['a new name in a folder', () => writeFileSync(at('lib/c.js'), ''), { names: ['c.js'] }],
    ['a folder that was missing', () => mkdirSync(at('new')), { noFolder: [] }],
  ])('gives way to %s', async (_, change, difference) => {
    const before = seen(lookAfter(10_000));
    // The file system's clock must move on too.
    await setTimeout(25);
    change();
    expect(seen(lookAfter(100))).toEqual({ ...before, ...difference });
  });
});
