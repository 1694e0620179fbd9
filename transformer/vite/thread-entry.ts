// The analysis thread of the Vite plugin.
import { Host, type HostOptions } from '../host';
import { serveAnalysis } from '../host/thread/serve';
import { memoized } from '../memoized';

const hostOf = memoized((options: string) => new Host(JSON.parse(options) as HostOptions));

serveAnalysis((options: HostOptions, file) => hostOf(JSON.stringify(options)).projectFor(file));
