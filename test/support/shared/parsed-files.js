const parsed = new Map();

/**
 * Makes a compiler host take the checkout's packages, the standard library among them, from the
 * syntax trees that this worker already has. They are most of the cost of a small Program.
 */
exports.shareParsedFiles = (host) => {
  const packages = require('node:path').resolve(__dirname, '../../../node_modules');
  const parse = host.getSourceFile;
  host.getSourceFile = (name, how, ...rest) => {
    if (!name.startsWith(packages)) return parse(name, how, ...rest);
    const key = `${name} ${how.impliedNodeFormat}`;
    if (!parsed.has(key)) parsed.set(key, parse(name, how, ...rest));
    return parsed.get(key);
  };
  return host;
};
