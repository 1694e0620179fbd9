const { default: Sequencer } = require('@jest/test-sequencer');

const isQuick = ({ path }) => /[\\/](engine|fake|http|matching)[\\/][^\\/]+$/.test(path);

/**
 * Without timings, as in CI, Jest starts the largest files first. The slowest are small, and would
 * keep one worker busy after the others have finished.
 */
module.exports = class extends Sequencer {
  sort(tests) {
    const sorted = super.sort(tests);
    if (sorted.every(({ duration }) => duration !== undefined)) return sorted;
    return sorted.sort((a, b) => isQuick(a) - isQuick(b));
  }
};
