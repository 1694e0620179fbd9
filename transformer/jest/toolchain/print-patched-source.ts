// Run as a process of its own: patching takes more memory than a Jest worker should keep.
import { createRequire } from 'node:module';

interface TsPatch {
  getLiveModule(name: string): { js: string };
}

const tsPatch = createRequire(__filename)(process.argv[2] ?? 'ts-patch') as TsPatch;
process.stdout.write(tsPatch.getLiveModule('typescript.js').js);
