// Jest compiles each module anew for every test file, and before Node 24 V8 does not notice.
import type { Context, Script } from 'node:vm';

type BundleBody = (exports: object, load: NodeJS.Require, filename: string) => void;

// These are the process's own modules, whatever a test has mocked.
const [fs, vm] = [process.getBuiltinModule('node:fs'), process.getBuiltinModule('node:vm')];

/**
 * Gives a function that runs a bundle in this sandbox, on code that all test files of the process
 * share. Nothing where the sandbox cannot be reached.
 */
export function compiledOnce(file: string): (() => object) | undefined {
  const sandbox = findSandbox();
  if (!sandbox) return undefined;
  const key = Symbol.for(`traitmock.script ${file}`);
  const scripts = vm as unknown as Record<symbol, Script | undefined>;
  if (!scripts[key]) {
    const source = `(function (exports, require, __filename) {${fs.readFileSync(file, 'utf8')}\n})`;
    Object.defineProperty(vm, key, { value: new vm.Script(source, { filename: file }) });
  }
  const wrapper = scripts[key]!.runInContext(sandbox) as BundleBody;
  return () => {
    const exports = {};
    wrapper(exports, require, file);
    return exports;
  };
}

/** Node calls the getter of a global on the object that the context was made from. */
function findSandbox(): Context | undefined {
  const [key, receivers] = [Symbol(), [] as Context[]];
  Object.defineProperty(globalThis, key, {
    configurable: true,
    get(this: Context) {
      return receivers.push(this);
    },
  });
  Reflect.get(globalThis, key);
  Reflect.deleteProperty(globalThis, key);
  return receivers.find((receiver) => vm.isContext(receiver));
}
