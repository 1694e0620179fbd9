import { ENV_FILE } from '../../generator';
import { SIBLINGS } from './builds';
import type { Route } from './route';
import type { SetUp } from './set-up';

/** Prettier must skip generated files, because a reformatted one would count as stale. */
export function addToPrettierIgnore(setUp: SetUp, { command }: Route): void {
  const text = setUp.read('.prettierignore');
  if (text === undefined && !setUp.declares('prettier')) return;
  const pattern = command === 'types' ? ENV_FILE : `**/${SIBLINGS}`;
  const before = text ?? '';
  if (before.split(/\r?\n/).includes(pattern)) return;
  if (before.includes('\ufffd')) return setUp.leave('.prettierignore', `add the line ${pattern}`);
  const newLine = before.includes('\r\n') ? '\r\n' : '\n';
  const gap = before === '' || before.endsWith('\n') ? '' : newLine;
  setUp.write('.prettierignore', before + gap + pattern + newLine, `added ${pattern}`);
}
