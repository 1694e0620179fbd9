// Run as a process of its own: patching takes more memory than a Jest worker should keep.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

interface TsPatch {
  getLiveModule(name: string): { js: string };
}

const [entry = '', output = ''] = process.argv.slice(2);
const tsPatch = createRequire(__filename)(entry) as TsPatch;
writeFileSync(output, tsPatch.getLiveModule('typescript.js').js);
