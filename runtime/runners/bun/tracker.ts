import type { Scope } from '../../lifetime/scope';
import type { RunBody } from '../run-body';
import { throwAll, Tracker, type NodeInfo } from '../tracker';
import type { BunTest, Declare, BunTask } from './internals';

type BunNode = NodeInfo<BunNode> & { readonly task?: BunTask };

declare const Bun: { readonly main: string };

/** Bun shows no tree of suites while it collects them, so this wraps `describe` to build one. */
export class BunTracker extends Tracker<BunNode> {
  readonly name = 'bun';
  /** By the object that Bun gives the hooks of a suite. */
  private readonly suites = new WeakMap<object, BunNode>();
  private readonly files = new Map<string, BunNode>();
  /** The errors of all tests so far, which a suite must not show again. */
  private readonly shown: unknown[] = [];

  constructor(private readonly bun: Required<BunTest>) {
    super();
  }

  protected infoOf(node: BunNode): BunNode {
    return node;
  }

  /** A file gets its node on first need. Once its tests run, it is too late, and the root serves. */
  protected ambientSuite(): BunNode | undefined {
    try {
      if (!this.files.has(Bun.main)) this.files.set(Bun.main, this.declareSuite('', undefined));
    } catch {
      return undefined;
    }
    return this.files.get(Bun.main);
  }

  protected ranTests(): boolean {
    return false;
  }

  override isInAfterHook(scope: Scope): boolean {
    const state = this.nodeOf(scope)?.task?.result.state;
    return state === undefined ? super.isInAfterHook(scope) : state !== 'run';
  }

  fileOf(): string {
    return Bun.main;
  }

  follow(): void {
    const { bun } = this;
    const { beforeAll, afterAll } = bun;
    bun.aroundAll((run) => this.aroundSuite(undefined, run));
    bun.aroundEach((run, { task }) => this.aroundTest(task, run));
    bun.describe = this.wrapDescribe(bun.describe);
    // What the hooks of a file set must end with that file.
    bun.beforeAll = (...args) => (this.currentScope(), beforeAll(...args));
    bun.afterAll = (...args) => (this.currentScope(), afterAll(...args));
  }

  /** Covers all that derives from it too, such as `describe.only` and `describe.each(table)`. */
  private wrapDescribe(describe: Declare, receiver?: unknown): Declare {
    const wrapResult = (value: unknown, owner?: unknown): unknown =>
      typeof value === 'function' ? this.wrapDescribe(value as Declare, owner) : value;
    return new Proxy(describe, {
      get: (target, key) => wrapResult(Reflect.get(target, key), target),
      apply: (target, _receiver, args: unknown[]) => {
        const withBody = args.map((each, index) =>
          index > 0 && typeof each === 'function' ? this.wrapBody(args[0], each as Declare) : each,
        );
        return wrapResult(Reflect.apply(target, receiver, withBody));
      },
    });
  }

  private wrapBody(title: unknown, body: Declare): Declare {
    const parent = this.nodeOf(this.currentScope());
    const name = typeof title === 'function' ? title.name : String(title);
    return (...args) => this.within(this.declareSuite(name, parent), () => body(...args));
  }

  /** Must be called while Bun collects that suite. */
  private declareSuite(name: string, parent: BunNode | undefined): BunNode {
    const node: BunNode = { name, kind: 'suite', parent };
    // eslint-disable-next-line no-empty-pattern -- Bun reads the fixtures that a hook wants from its source
    this.bun.aroundAll((run, {}, suite) => {
      this.suites.set(suite, node);
      return this.aroundSuite(node, run);
    });
    return node;
  }

  private async aroundSuite(node: BunNode | undefined, run: RunBody): Promise<void> {
    await (node ? this.within(node, run) : run());
    await this.drain(node);
    const errors = this.finish(node, this.shown);
    if (node?.parent === undefined) this.shown.length = 0;
    throwAll(errors);
  }

  private async aroundTest(task: BunTask, run: RunBody): Promise<void> {
    const parent = this.suites.get(task.suite ?? task.file) ?? this.nodeOf(this.context.getStore());
    const node: BunNode = { name: task.name, kind: 'test', parent, task };
    // The errors of earlier attempts stay in the result.
    const earlier = task.result.errors?.length ?? 0;
    this.start(node, task.concurrent === true);
    await this.within(node, run);
    await this.drain(node);

    const thrown = task.result.errors?.slice(earlier) ?? [];
    this.shown.push(...thrown);
    const errors = this.finish(node, thrown, task.result.state === 'skip');
    throwAll(errors);
  }
}
