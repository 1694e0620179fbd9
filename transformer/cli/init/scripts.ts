import type { RunnerName } from './runners';

/** A word of a script, without its quotes. */
export interface Word {
  readonly text: string;
  readonly start: number;
}

/** One command of a script, from the name of its program on. */
export interface Command {
  readonly script: string;
  readonly words: readonly Word[];
}

const QUOTED = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\([ "'])/g;
const TOKEN = new RegExp(`[&|;\\n]+|(?:${QUOTED.source}|[^\\s&|;])+`, 'g');

/** The scripts of a package.json, read the way that sh and cmd.exe have in common. */
export class Scripts {
  private readonly texts: ReadonlyMap<string, string>;

  constructor(scripts: unknown) {
    const entries = Object.entries(scripts instanceof Object ? scripts : {});
    this.texts = new Map(entries.filter(([, text]) => typeof text === 'string'));
  }

  get(name: string): string | undefined {
    return this.texts.get(name);
  }

  mention(pattern: RegExp): boolean {
    return [...this.texts.values()].some((text) => pattern.test(text));
  }

  /** A script with its `pre` script and all that those run, as in `npm run build`. */
  runBy(name: string): Scripts {
    const names = new Set([name]);
    for (const caller of names) {
      const words = commandsIn(this.get(caller) ?? '').flatMap((command) =>
        /^(npm|pnpm|yarn|bun|run-[sp]|npm-run-all)$/.test(command[0]?.text ?? '') ? command : [],
      );
      for (const callee of [`pre${caller}`, ...words.map(({ text }) => text)]) {
        if (this.texts.has(callee)) names.add(callee);
      }
    }
    return new Scripts(Object.fromEntries([...names].map((key) => [key, this.get(key)])));
  }

  /** The commands that start a test runner. */
  running(runner: RunnerName): Command[] {
    if (runner === 'bun') return this.commands('bun').filter(({ words }) => isBunTest(words));
    if (runner !== 'node-test') return this.commands(runner, `_${runner}`);
    return this.commands('node', 'tsx').filter(({ words }) => words.some(isTestFlag));
  }

  /** The commands that run one of these programs, by its name or by its path. */
  commands(...programs: string[]): Command[] {
    const isProgram = ({ text }: Word): boolean =>
      !text.includes('=') && programs.includes(text.replace(/^.*[\\/]|\.([cm]?js|cmd|exe)$/g, ''));
    return [...this.texts].flatMap(([script, text]) =>
      commandsIn(text).flatMap((words) => {
        const first = words.findIndex(isProgram);
        return first < 0 ? [] : { script, words: words.slice(first) };
      }),
    );
  }
}

/** The value of an option, written `--name value` or `--name=value`. */
export function optionOf({ words }: Command, ...names: string[]): string | undefined {
  for (const [index, { text }] of words.entries()) {
    if (names.includes(text)) return words[index + 1]?.text;
    const name = names.find((candidate) => text.startsWith(`${candidate}=`));
    if (name) return text.slice(name.length + 1);
  }
  return undefined;
}

export const textOf = ({ words }: Command): string => words.map(({ text }) => text).join(' ');

export const isTestFlag = ({ text }: Word): boolean => text === '--test';

/** `bun run test` runs a script, and not Bun's test runner. */
const isBunTest = (words: readonly Word[]): boolean =>
  words.slice(1).find(({ text }) => !text.startsWith('-'))?.text === 'test';

function commandsIn(script: string): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: token, index: start } of script.matchAll(TOKEN)) {
    if (/^[&|;\n]/.test(token)) commands.push([]);
    else commands.at(-1)?.push({ text: token.replace(QUOTED, '$1$2$3'), start });
  }
  return commands;
}
