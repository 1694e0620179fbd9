/** A module to preload, which prints COMPILER when a thread reads the bundled compiler, and which. */
export const COMPILER_SPY = `const fs = require('node:fs');
  const { readFileSync } = fs;
  const who = require('node:worker_threads').isMainThread ? 'main' : 'thread';
  fs.readFileSync = (path, ...rest) => {
    if (/ts-morph.*typescript\\.js$/.test(path)) fs.writeSync(1, 'COMPILER in ' + who + '\\n');
    return readFileSync(path, ...rest);
  };`;
