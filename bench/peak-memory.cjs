// Preloaded into a measured process: prints its peak resident memory, in MB, to stderr as it ends.
process.on('exit', () => process.stderr.write(String((process.resourceUsage().maxRSS * 1024) / 1e6)));
