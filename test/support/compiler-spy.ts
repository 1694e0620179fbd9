/** A module to preload, which prints COMPILER when any thread reads the bundled compiler. */
export const COMPILER_SPY = `const fs = require('node:fs');
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) => {
    if (/ts-morph.*typescript\\.js$/.test(path)) fs.writeSync(1, 'COMPILER\\n');
    return readFileSync(path, ...rest);
  };`;
