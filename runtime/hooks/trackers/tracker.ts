import { AsyncLocalStorage } from 'node:async_hooks';
import { closeScope, registry, Scope } from '../../core';
import type { Runner } from '../../lifetime/registry';

/** Where a test or suite stands in its runner's tree. */
export interface Place<Node> {
  /** Empty for a whole file. */
  readonly name: string;
  readonly kind: Scope['kind'];
  readonly parent: Node | undefined;
}

/** Keeps a scope for each of a runner's tests and suites, and knows whose code is running. */
export abstract class Tracker<Node extends object> implements Runner {
  protected readonly context = new AsyncLocalStorage<Scope>();
  private readonly scopes = new WeakMap<Node, Scope>();
  private readonly open = new Set<Scope>();
  private readonly ran = new WeakSet<Scope>();
  /** The running tests that share their time with no other, outermost first. */
  private alone: Scope[] = [];

  /** Undefined for the root, which stands for the registry's. */
  protected abstract placeOf(node: Node): Place<Node> | undefined;

  /** The suite that code outside every context belongs to, such as the body of a `describe`. */
  protected abstract ambientSuite(): Node | undefined;

  currentScope(): Scope {
    const scope = this.context.getStore();
    if (scope?.kind === 'test') return scope;
    // What a suite started, a server say, works for the test that runs if there is only one.
    const test = this.alone.at(-1);
    if (test && (scope === undefined || test.isWithin(scope))) return test;
    return scope ?? this.scopeOf(this.ambientSuite());
  }

  scopeOf(node: Node | undefined): Scope {
    const known = node && this.scopes.get(node);
    if (known) return known;
    const place = node && this.placeOf(node);
    if (node === undefined || place === undefined) return registry.root;

    const parent = this.scopeOf(place.parent);
    const name = parent.name === '' ? place.name : `${parent.name} › ${place.name}`;
    const scope = new Scope(place.kind, name, parent);
    this.scopes.set(node, scope);
    this.open.add(scope);
    return scope;
  }

  /** Runs `body`, and all that it starts, on behalf of a test or suite. */
  within<T>(node: Node | undefined, body: () => T): T {
    return this.context.run(this.scopeOf(node), body);
  }

  /** Notes that a test, or a new attempt at it, has begun. */
  start(test: Node, isConcurrent: boolean): Scope {
    const scope = this.renew(test);
    if (!isConcurrent && !this.alone.includes(scope)) this.alone.push(scope);
    // From now on, a call on the mocks of an enclosing test may be this one's.
    for (let outer = scope.parent; outer?.kind === 'test'; outer = outer.parent) {
      for (const { mock } of outer.ledgers) mock.soleLedger = undefined;
    }
    for (let outer: Scope | undefined = scope; outer; outer = outer.parent) this.ran.add(outer);
    return scope;
  }

  /** The scope of `node`, or a new one if a retry runs it again. */
  renew(node: Node): Scope {
    if (this.scopes.get(node)?.ended) this.scopes.delete(node);
    return this.scopeOf(node);
  }

  /**
   * Ends a test or suite, and returns the errors to fail it with. `thrown` are those that the
   * runner shows already. Nothing is verified where no test ran.
   */
  finish(node: Node | undefined, thrown: readonly unknown[], isSkipped = false): unknown[] {
    const scope = this.scopeOf(node);
    if (scope.ended) return [];
    // Runners say nothing of the suites that they skip, nor of the tests that they abandon.
    for (const inner of [...this.open].reverse()) {
      if (inner !== scope && inner.isWithin(scope)) this.close(inner, [], false);
    }
    const errors = this.close(scope, thrown, !isSkipped && this.ran.has(scope));
    // The process may run further files.
    if (scope === registry.root) scope.ended = false;
    return errors;
  }

  private close(scope: Scope, thrown: readonly unknown[], verifies: boolean): unknown[] {
    const errors = closeScope(scope, thrown, verifies);
    // Only now, as closing delivers the calls that are still queued for this test.
    this.alone = this.alone.filter((test) => test !== scope);
    this.open.delete(scope);
    return errors;
  }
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
