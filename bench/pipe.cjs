// The least that a filter in Node can cost.
process.stdin.pipe(process.stdout);
