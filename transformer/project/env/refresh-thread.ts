// The thread of `refreshEnvFilesInBackground`.
import { threadData, whileBusy } from '../../host/thread/thread';
import { refreshEnvFiles } from './refresh';

const { folder, cache } = threadData<{ folder: string; cache: boolean }>();
whileBusy(() => refreshEnvFiles(folder, cache));
