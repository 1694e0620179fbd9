module.exports = require('./require-once')('ts-morph');
