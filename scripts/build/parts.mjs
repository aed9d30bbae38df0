// Which file of dist/ each module of src/ goes into. The first match wins, and `core` takes the rest: all that the
// usual crash runs. A module is right in any part, so this list bears on speed alone.
const PARTS = {
  cli: ['cli/', 'resources/command-dependencies'],
  library: ['entries/library', 'api/', 'hosts/(captures|hooks|spare-handles)', 'explain/diagnostic'],
  'part-pages': ['render/html/', 'render/markdown/', 'hosts/servers/'],
  'part-css': ['style/(compile|css-text|parse-|sheet|style-object|variable-problems)'],
  'part-fields': [
    'inspect/(copy|masked-copy|number-rows)',
    'trace/(unsaid|diff)',
    'document/(brief-value|diff-view|value-lines|values-view)',
    'pipeline/mask-model',
    'secrets/members',
  ],
  'part-secrets': [
    'secrets/(delimited|extents|judgement|pairs|places|quoted-values|structure|telling-parts)',
  ],
  'part-tests': ['document/test-view'],
  'part-details': [
    'explain/(checked-details|detail-shapes|edits)',
    'excerpt/(safe-snippet|step-lines)',
    'document/trail-view',
    'pipeline/placed-steps',
    'render/trail-form',
    'text/spelling',
  ],
  'part-maps': ['files/(loaded-scripts|source-map|function-names)'],
  'part-looks': [
    'render/(renderkid|terminal/borders)',
    'document/h\\.',
    'rules/aliases',
    'files/aliased-files',
    'pipeline/unstyled-text',
  ],
  'part-syntax': [
    'syntax/(?!restart-point|tokens|operands|plain-mark)',
    'text/slips',
    'resources/free-heap',
    'explain/(checked-fix|fix)\\.',
    'explain/modules/paths',
  ],
  'part-explain-libraries': [
    'explain/libraries/(?!explainers|json/parsed-file)',
    'explain/system/child-process',
  ],
  'part-explain-modules': ['explain/modules/(?!explainers|paths)', 'explain/system/(?!explainers)'],
  'part-explain-syntax': ['explain/syntax-errors/(?!explainers)'],
  // What a read of `undefined`, the commonest mistake, does not run.
  'part-explain-mistakes': [
    'explain/code/(await-fix|awaited-callback|borrowed-method|built-in-members|class-misuse|const-assignment)',
    'explain/code/(early-call|early-use|empty-reduce|meant-name|missing-key|module-style|not-an-array)',
    'explain/code/(refused-write|shadowed-name|unknown-name)',
    'explain/frameworks/(dayjs-plugin|env-file|express-route|headers-sent|jose-key|react)',
    'explain/libraries/json/parsed-file',
    'files/env-names',
  ],
  'part-explain-code': ['explain/(code|trail|frameworks)/(?!explainers)'],
};

const PATTERNS = Object.entries(PARTS).map(([part, paths]) => [
  part,
  new RegExp(`^src/(?:${paths.join('|')})`),
]);

/** Whether text for a terminal can come to need a part, once the settings have been read. */
export function mayDrawText(part) {
  return part !== 'part-pages' && part !== 'part-css';
}

/** For a path such as `src/trace/frame.ts`. */
export function partOf(module) {
  return PATTERNS.find(([, pattern]) => pattern.test(module))?.[0] ?? 'core';
}
