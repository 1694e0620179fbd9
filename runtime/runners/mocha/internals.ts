// The parts of Mocha that traitmock uses. They are the same in Mocha 10, 11 and 12.

export interface MochaSuite {
  readonly title: string;
  readonly type?: undefined;
  readonly parent?: MochaSuite;
  readonly file?: string;
  readonly tests: readonly MochaTest[];
  readonly suites: readonly MochaSuite[];
  _createHook(title: string, fn: () => void): object;
}

export interface MochaTest {
  readonly title: string;
  readonly type: 'test';
  readonly parent: MochaSuite;
  readonly file?: string;
  readonly pending: boolean;
  state: string | undefined;
  err: unknown;
}

export type Done = (error?: unknown, failedSuite?: MochaSuite) => void;

export interface MochaRunner {
  readonly suite: MochaSuite;
  readonly test: MochaTest;
  readonly _opts?: { readonly dryRun?: boolean };
  hook: (this: MochaRunner, name: string, done: Done) => void;
  hookDown: (this: MochaRunner, name: string, done: Done) => void;
  hookUp: (this: MochaRunner, name: string, done: Done) => void;
  runSuite: (this: MochaRunner, suite: MochaSuite, done: Done) => void;
  runTest: (this: MochaRunner, done: Done) => void;
  fail: (this: MochaRunner, runnable: object, error: unknown, ...rest: unknown[]) => void;
}

export interface Mocha {
  readonly Runner: { readonly prototype: MochaRunner };
  readonly Suite: { readonly prototype: { beforeAll: (this: MochaSuite) => void } };
}

const METHODS = ['hook', 'hookDown', 'hookUp', 'runSuite', 'runTest', 'fail'] as const;

/** Resolved from the script that runs, which also finds a Mocha that traitmock cannot see. */
export function runningMocha(): Mocha | undefined {
  const { createRequire } = process.getBuiltinModule('node:module');
  const { realpathSync } = process.getBuiltinModule('node:fs');
  for (const from of [() => realpathSync(process.argv[1]!), () => `${process.cwd()}/`]) {
    try {
      const loaded = createRequire(from())('mocha') as Mocha & { default?: Mocha };
      const mocha = loaded.default ?? loaded;
      const isKnown = METHODS.every((name) => typeof mocha.Runner.prototype[name] === 'function');
      return isKnown ? mocha : undefined;
    } catch (error) {
      const { code } = error as { code?: string };
      if (code !== 'MODULE_NOT_FOUND' && code !== 'ENOENT') throw error;
    }
  }
  return undefined;
}

/** Fails each suite with what `check` returns, after its own `after` hooks. */
export function atEndOfMochaSuite(mocha: Mocha, check: (suite: MochaSuite) => unknown[]): void {
  const { prototype } = mocha.Runner;
  const { hook } = prototype;
  prototype.hook = function (name, done) {
    if (name !== 'afterAll') return hook.call(this, name, done);
    const { suite } = this;
    hook.call(this, name, (error) => {
      failSuite(this, suite, check(suite));
      done(error);
    });
  };
}

export function failSuite(
  runner: MochaRunner,
  suite: MochaSuite,
  errors: readonly unknown[],
): void {
  for (const error of errors) {
    runner.fail(
      suite._createHook('"after all" hook: verify mocks', () => {}),
      error,
    );
  }
}
