import type { Route } from './route';
import type { SetUp } from './set-up';

const CONFIG = 'bunfig.toml';
const PRELOAD = 'traitmock/bun';

/** `bun test` runs no script, so only bunfig.toml reaches every run. */
export function setUpBun(setUp: SetUp): Route {
  const text = setUp.read(CONFIG) ?? '';
  if (!/^[^#\n]*traitmock\/bun/m.test(text)) {
    const changed = text.includes('\ufffd') ? undefined : withPreload(text);
    if (changed) setUp.write(CONFIG, changed, `added ${PRELOAD} to what \`bun test\` preloads`);
    else setUp.leave(CONFIG, `add "${PRELOAD}" to the preload list of the [test] table.`);
  }
  return {
    command: 'types',
    name: "Bun's preload",
    typeCheck: { because: 'Bun only strips them' },
  };
}

/** Adds the preload. Returns undefined if the edit would need a real TOML parser. */
function withPreload(text: string): string | undefined {
  if (/"""|'''|^\s*["']?test["']?\s*[.=]|^\s*\[\s*["']test|["']preload["']\s*=/m.test(text)) return;
  const newLine = text.includes('\r\n') ? '\r\n' : '\n';
  const line = `preload = ["${PRELOAD}"]`;
  const header = /^\uFEFF?[ \t]*\[[ \t]*test[ \t]*\].*/m.exec(text);
  if (!header) {
    const gap = text === '' ? '' : newLine.repeat(text.endsWith('\n') ? 1 : 2);
    return `${text}${gap}[test]${newLine}${line}${newLine}`;
  }

  const start = header.index + header[0].length;
  const [before, after] = [text.slice(0, start), text.slice(start)];
  const [table = ''] = after.split(/^[ \t]*\[/m);
  const key = /^[ \t]*preload[ \t]*=[ \t]*/m.exec(table);
  if (!key) return before + newLine + line + after;
  // It goes first, so that the other preloaded files get mocks too.
  const at = start + key.index + key[0].length;
  const value = text.slice(at);
  const list = value.startsWith('[')
    ? value.replace(/^\[(\s*)(\])?/, (_, space: string, end?: string) =>
        end ? `["${PRELOAD}"]` : `[${space}"${PRELOAD}",${space || ' '}`,
      )
    : value.replace(/^("(\\.|[^"\\])*"|'[^']*')/, `["${PRELOAD}", $1]`);
  return list === value ? undefined : text.slice(0, at) + list;
}
