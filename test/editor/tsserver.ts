import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Project } from '../support';

/** The project's tsserver, spoken to over stdio as an editor does. */
export function startServer(where: Project) {
  const script = where.path('node_modules/typescript/lib/tsserver.js');
  const server = spawn(process.execPath, [script, '--disableAutomaticTypingAcquisition']);
  const closed = once(server, 'close');
  const waiting = new Map<number, (response: { body: unknown; success: boolean }) => void>();
  createInterface({ input: server.stdout }).on('line', (line) => {
    const message = line.startsWith('{') ? JSON.parse(line) : {};
    if (message.type === 'response') waiting.get(message.request_seq)?.(message);
  });

  return {
    ask<Body>(command: string, args: object): Promise<Body> {
      const seq = waiting.size + 1;
      server.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
      return new Promise((resolve, reject) =>
        waiting.set(seq, (response) =>
          response.success
            ? resolve(response.body as Body)
            : reject(new Error(JSON.stringify(response))),
        ),
      );
    },
    stop: () => (server.kill(), closed),
  };
}
