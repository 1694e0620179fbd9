import { atMost, duration, printTable, size } from './report.mjs';
import { interleave } from './rounds.mjs';

/**
 * Prints how time and memory grow from `count` things to ten times as many.
 * @param measureOne Gives `{ time, memory }` for a number of them.
 */
export async function printGrowth({ title = '', count, things, memoryTitle }, measureOne) {
  const counts = [count, 10 * count];
  const { [count]: small, [10 * count]: large } = await interleave(counts, 3, measureOne);
  const row = (name, key, show) => [
    name,
    show(small[key]),
    show(large[key]),
    ...atMost(12, large[key] / small[key]),
  ];
  printTable(
    [
      title,
      ...counts.map((each) => `${each.toLocaleString('en')} ${things}`),
      'Ratio',
      'Target',
      '',
    ],
    [row('Time', 'time', duration), row(memoryTitle, 'memory', size)],
  );
}
