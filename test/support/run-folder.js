// Jest's global set-up: one folder outside the checkout holds all that a test run leaves on disk.
const { mkdtempSync, realpathSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

module.exports = () => {
  process.env.TRAITMOCK_TEST_RUN = realpathSync(mkdtempSync(join(tmpdir(), 'traitmock-')));
};
