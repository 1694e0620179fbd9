import * as fs from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../runners/support/report';
import { run } from '../../support';
import type { Environment } from '../../support/command';

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

const unescaped = (xml: string): string =>
  xml.replace(
    /&(?:#(\d+)|(\w+));/g,
    (_, code, name) => ENTITIES[name] ?? String.fromCodePoint(code),
  );

/** Runs `bun test`, whose only report for machines is JUnit's. */
export function runBunTests(folder: string, args: string[], env: Environment): Report {
  const file = join(folder, '.report');
  fs.rmSync(file, { force: true });
  const flags = ['--reporter=junit', `--reporter-outfile=${file}`, '--timeout=60000'];
  const outcome = run(folder, 'bun', ['test', ...flags, ...args], env);
  if (!fs.existsSync(file)) throw new Error(`bun made no report.\n${outcome.output}`);

  const report: Report = { ...outcome, tests: {}, outside: '' };
  const cases = /<testcase name="(.*?)"[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs;
  for (const [, title, body = ''] of fs.readFileSync(file, 'utf8').matchAll(cases)) {
    const status = body.includes('<failure') ? 'failed' : body.trim() ? 'skipped' : 'passed';
    const message = unescaped(body.replace(/<[^>]*>/g, '').trim());
    if (title === '(unnamed)') report.outside += message;
    else report.tests[unescaped(title)] = { status, message };
  }
  report.outside += outcome.stderr.match(/# Unhandled error[^]*/)?.[0] ?? '';
  return report;
}
