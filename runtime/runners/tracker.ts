import { AsyncLocalStorage } from 'node:async_hooks';
import {
  cameFirst,
  closeScope,
  explainMissingMocks,
  registry,
  Scope,
  scopeOfContext,
} from '../core';
import type { RunnerHook } from '../lifetime/registry';

/** What a test or suite is called, and where it stands in its runner's tree. */
export interface NodeInfo<Node> {
  /** Empty for a whole file. */
  readonly name: string;
  readonly kind: Scope['kind'];
  readonly parent: Node | undefined;
}

/** Keeps a scope for each of a runner's tests and suites, and knows whose code is running. */
export abstract class Tracker<Node extends object> implements RunnerHook {
  protected readonly context = new AsyncLocalStorage<Scope>();
  private readonly scopes = new WeakMap<Node, Scope>();
  private readonly nodes = new WeakMap<Scope, Node>();
  private readonly open = new Set<Scope>();
  private readonly ran = new WeakSet<Scope>();
  private readonly inAfterHook = new WeakSet<Scope>();
  /** The running tests that are not concurrent, outermost first. */
  private serialTests: Scope[] = [];

  /** Undefined for the runner's root, which maps to `registry.root`. */
  protected abstract infoOf(node: Node): NodeInfo<Node> | undefined;

  /** The suite that owns code outside any async context, such as the body of a `describe`. */
  protected abstract ambientSuite(): Node | undefined;

  /**
   * Whether the runner's own records say that a test of `suite`, or of the root, has run. A suite is
   * verified if either they or this tracker say so, as the tracker may have missed an event.
   */
  protected abstract ranTests(suite: Node | undefined): boolean;

  /** Makes this the hook of the process or file. */
  activate(): this {
    registry.runner = this;
    explainMissingMocks();
    return this;
  }

  currentScope(): Scope {
    const scope = scopeOfContext(this.context.getStore(), this.serialTests.at(-1));
    return scope ?? this.scopeOf(this.ambientSuite());
  }

  scopeOf(node: Node | undefined): Scope {
    const known = node && this.scopes.get(node);
    if (known) return known;
    const info = node && this.infoOf(node);
    if (node === undefined || info === undefined) return registry.root;

    const parent = this.scopeOf(info.parent);
    const name = parent.name === '' ? info.name : `${parent.name} › ${info.name}`;
    const scope = new Scope(info.kind, name, parent);
    this.scopes.set(node, scope);
    this.nodes.set(scope, node);
    this.open.add(scope);
    return scope;
  }

  protected nodeOf(scope: Scope | undefined): Node | undefined {
    return scope && this.nodes.get(scope);
  }

  /** Runs `body`, and all that it starts, on behalf of a test or suite. */
  within<T>(node: Node | undefined, body: () => T): T {
    return this.context.run(this.scopeOf(node), body);
  }

  /** Notes that a test, or a new attempt at it, has begun. */
  start(test: Node, isConcurrent: boolean): Scope {
    const scope = this.renew(test);
    if (!isConcurrent && !this.serialTests.includes(scope)) this.serialTests.push(scope);
    // From now on, a call on the mocks of an enclosing test may be this one's.
    for (let outer = scope.parent; outer?.kind === 'test'; outer = outer.parent) {
      for (const { mock } of outer.ledgers) mock.soleLedger = undefined;
    }
    this.noteRan(scope);
    return scope;
  }

  /** The scope of `node`, or a new one if a retry runs it again. */
  renew(node: Node): Scope {
    if (this.scopes.get(node)?.ended) this.scopes.delete(node);
    return this.scopeOf(node);
  }

  startAfterHooks(node: Node | undefined): void {
    this.inAfterHook.add(this.scopeOf(node));
  }

  isInAfterHook(scope: Scope): boolean {
    return this.inAfterHook.has(scope);
  }

  /** Waits for calls in flight to a scope's resources. Usually there are none, and no promise. */
  drain(node: Node | undefined): Promise<unknown> | undefined {
    const pending = [...this.scopeOf(node).resources].flatMap((each) => each.drain?.() ?? []);
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  /** Calls `next` after `drain`, synchronously if there is nothing to await. */
  protected afterDrain(node: Node | undefined, next: () => void): void | Promise<void> {
    return this.drain(node)?.then(next) ?? next();
  }

  /**
   * Ends a test or suite, and returns the errors to fail it with. `thrown` are those that the
   * runner shows already. Nothing is verified in what was skipped, or where no test ran.
   */
  finish(node: Node | undefined, thrown: readonly unknown[], isSkipped = false): unknown[] {
    const scope = this.scopeOf(node);
    if (scope.ended) return [];
    // Runners say nothing of the suites that they skip, nor of the tests that they abandon.
    const inner = [...this.open].filter((each) => each !== scope && each.isWithin(scope));
    const errors = [...inner.reverse(), scope].flatMap((each) =>
      this.close(each, thrown, isSkipped),
    );
    // The process may run further files.
    if (scope === registry.root) scope.ended = false;
    return errors;
  }

  finishAll(thrown: readonly unknown[]): unknown[] {
    return this.finish(undefined, thrown);
  }

  private close(scope: Scope, thrown: readonly unknown[], isSkipped: boolean): unknown[] {
    // A test that has used a mock has run, whatever the runner has said.
    if (!isSkipped && scope.kind === 'test' && scope.ledgers.length > 0) this.noteRan(scope);
    const hasRun = (): boolean =>
      this.ran.has(scope) || (scope.kind === 'suite' && this.ranTests(this.nodeOf(scope)));
    const errors = closeScope(scope, thrown, !isSkipped && hasRun());
    // Only now, as closing delivers the calls that are still queued for this test.
    this.serialTests = this.serialTests.filter((test) => test !== scope);
    this.open.delete(scope);
    this.inAfterHook.delete(scope);
    return errors;
  }

  private noteRan(test: Scope): void {
    for (let scope: Scope | undefined = test; scope; scope = scope.parent) this.ran.add(scope);
  }
}

/** What a test threw and what its end has added, the earliest first. */
export function inOrderOfTime<T>(thrown: readonly T[], added: readonly T[]): T[] {
  return [...added.filter(cameFirst), ...thrown, ...added.filter((error) => !cameFirst(error))];
}

/** For a runner that shows each error of an `AggregateError`. */
export function throwAll(errors: readonly unknown[]): void {
  if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors);
}

/** For a runner that takes one error a test: adds the others to the stack that it will print. */
export function asOneError(errors: readonly unknown[]): unknown {
  const [first, ...others] = errors;
  if (others.length === 0) return first;
  const main = first instanceof Object && 'stack' in first ? first : new Error(String(first));
  const stacks = [main, ...others].map((error) => (error as Error | null)?.stack ?? String(error));
  Reflect.set(main, 'stack', stacks.join('\n\n'));
  return main;
}
