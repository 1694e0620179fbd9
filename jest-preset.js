module.exports = require('./dist/transformer/jest/preset.js');
