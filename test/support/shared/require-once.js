const { runInThisContext } = require('node:vm');

// Jest gives each test file its own `process` and `node:module`, but not its own main context.
const { createRequire } = runInThisContext('process').getBuiltinModule('node:module');

/** Node's own `require`: it loads a module once for each worker, not for each test file. */
module.exports = createRequire(__filename);
