// `npm test`
const all = require('../jest.config.js');

module.exports = {
  ...all,
  rootDir: '..',
  testMatch: [...all.testMatch, ...require('./slow-files').map((glob) => `!${glob}`)],
};
