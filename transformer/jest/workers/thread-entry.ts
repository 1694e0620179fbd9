// The analysis thread of Jest's main process.
import { serveAnalysis } from '../../host/thread/serve';
import { projectOf } from './shared-analysis';

serveAnalysis(projectOf);
