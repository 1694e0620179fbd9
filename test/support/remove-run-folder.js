// Jest's global teardown. Set KEEP_PROJECTS=1 to look at the consumer projects afterwards.
const { execFileSync } = require('node:child_process');

module.exports = () => {
  const folder = process.env.TRAITMOCK_TEST_RUN;
  if (process.env.KEEP_PROJECTS) console.log(`Projects kept in ${folder}`);
  else execFileSync('rm', ['-rf', folder]);
};
