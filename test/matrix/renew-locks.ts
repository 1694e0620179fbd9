// `npm run matrix:lock`: resolves every install of the matrix anew, and rewrites locks/.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import removeRunFolder from '../support/remove-run-folder.js';
import makeRunFolder from '../support/run-folder.js';
import { LOCKED_PROJECTS } from './support/locked-projects';
import { lockPath, LOCKS, resolveLock } from './support/locks';

makeRunFolder();
try {
  // All are resolved first, so that a failure leaves the old locks in place.
  const locks = LOCKED_PROJECTS.map((project) => {
    console.log(`Resolving ${project.name}`);
    return { path: lockPath(project), text: resolveLock(project) };
  });
  fs.rmSync(LOCKS, { recursive: true, force: true });
  for (const { path, text } of locks) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  }
} finally {
  removeRunFolder();
}
