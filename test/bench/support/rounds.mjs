import { settings } from './settings.mjs';

/**
 * Has each contender measured once a round, so that a slow spell of the machine hits them all, and
 * gives the median of each of their figures.
 */
export async function interleave(contenders, rounds, measureOne) {
  const samples = new Map(contenders.map((name) => [name, []]));
  for (let round = 0; round < (settings.rounds ?? rounds); round++) {
    for (const name of round % 2 === 0 ? contenders : contenders.toReversed()) {
      samples.get(name).push(await measureOne(name));
    }
  }
  return Object.fromEntries([...samples].map(([name, figures]) => [name, medians(figures)]));
}

function medians(samples) {
  if (typeof samples[0] === 'number') {
    const sorted = samples.toSorted((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }
  const keys = Object.keys(samples[0]);
  return Object.fromEntries(keys.map((key) => [key, medians(samples.map((each) => each[key]))]));
}
