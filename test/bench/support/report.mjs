const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function scaled(value, units) {
  const step = units.findLastIndex((_, index) => index === 0 || Math.abs(value) >= 1000 ** index);
  return `${rounded(value / 1000 ** step)} ${units[step]}`;
}

export const duration = (nanoseconds) => scaled(nanoseconds, ['ns', 'µs', 'ms', 's']);
export const size = (bytes) => scaled(bytes, ['B', 'kB', 'MB', 'GB']);
export const rate = (perSecond) => `${rounded(perSecond)}/s`;
export const verdict = (isMet) => (isMet ? 'met' : '**missed**');

/** The cells for a ratio, its target and the verdict. */
export function atMost(limit, ratio) {
  return [`${ratio.toFixed(2)}×`, `≤ ${limit}×`, verdict(ratio <= limit)];
}

export function atLeast(limit, ratio) {
  return [`${ratio.toFixed(2)}×`, `≥ ${limit}×`, verdict(ratio >= limit)];
}

export function printHeading(title) {
  console.log(`## ${title}\n`);
}

/** Prints a Markdown table. */
export function printTable(header, rows) {
  const all = [header, ...rows];
  const widths = header.map((_, column) => Math.max(3, ...all.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`${[header, rule, ...rows].map(line).join('\n')}\n`);
}
