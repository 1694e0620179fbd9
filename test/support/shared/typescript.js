module.exports = require('./require-once')('typescript');
