import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Outcome, Project, run, runFolder, tarball } from '../support';

/** Set TRAITMOCK_STARTERS to a folder outside the checkout to keep the installs between runs. */
const store = () => process.env.TRAITMOCK_STARTERS ?? join(runFolder(), 'starters');

const GENERATORS = ['bun@1', '@nestjs/cli@12', 'create-next-app@16', '@angular/cli@22'];

function sh(folder: string, line: string): Outcome {
  const tools = join(store(), 'tools/node_modules/.bin');
  return run(folder, 'sh', ['-ec', line], {
    PATH: [tools, process.env.PATH].join(delimiter),
    CI: 'true',
    NEXT_TELEMETRY_DISABLED: '1',
    NG_CLI_ANALYTICS: 'false',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
  });
}

function succeed(folder: string, line: string): string {
  const { status, output } = sh(folder, line);
  if (status !== 0) throw new Error(`${line}\n${output}`);
  return output;
}

/** The folder `name` of the store, which `line` makes unless it is there. */
function stored(name: string, line: string): string {
  const folder = join(store(), name);
  if (existsSync(folder)) return folder;
  const draft = `${folder}-draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  succeed(draft, line);
  renameSync(join(draft, name), folder);
  rmSync(draft, { recursive: true });
  return folder;
}

/** A copy of a generated project, on Node 24, with the packed traitmock installed. */
export class Starter extends Project {
  constructor(name: string, generate: string) {
    super({ 'package.json': undefined });
    const install = `npm install node@24 ${GENERATORS.join(' ')}`;
    stored('tools', `mkdir tools; cd tools; npm init -y; ${install}`);
    this.succeed(`cp -R "${stored(name, generate)}/." .; npm install -D "${tarball()}"`);
  }

  succeed(line: string): string {
    return succeed(this.root, line);
  }

  /** Runs the script with an unmet expectation in the test at `path`, and then with a met one. */
  verdicts(
    script: string,
    path: string,
    from: string,
    head = '',
  ): { met: Outcome; unmet: Outcome } {
    const runWith = (call: string) => {
      const text = `${head}import { GreeterMock } from '${from}';

it('greets', () => {
  const greeter = new GreeterMock();
  greeter.expect_greet('Jane').returns('Hello Jane');
  ${call}
});
`;
      this.write({ [path]: text });
      return sh(this.root, `npm run ${script}`);
    };
    return {
      unmet: runWith(''),
      met: runWith("greeter.greet('Jane');"),
    };
  }
}

export const GREETER =
  '/** @mockable */\nexport interface Greeter {\n  greet(name: string): string;\n}\n';

export const RIGHT_VERDICTS = {
  met: { status: 0, output: expect.stringMatching(/[1-9] pass|pass [1-9]/) },
  unmet: { status: 1, output: expect.stringContaining('GreeterMock.greet("Jane")') },
};
