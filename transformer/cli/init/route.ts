import type { WriteCommand } from '../write-command';

/** How mocks reach the tests, and the command that writes the files for it. */
export interface Route {
  readonly name: string;
  readonly command: WriteCommand;
  readonly typeCheck: TypeCheck;
  /** `traitmock/register` is to be loaded. */
  readonly usesLoader?: boolean;
  /** Node runs the sources as they are, so an import names its `.ts` file. */
  readonly stripsTypes?: boolean;
}

export type TypeCheck =
  /** How the tests are checked, as the end of "checked …". */
  | { readonly checked: string }
  /** Why they are not, and how to change that if there is a way besides running `tsc` first. */
  | { readonly because: string; readonly fix?: string };

export function generatedFiles(reason: string, typeCheck: TypeCheck): Route {
  return { command: 'generate', name: `generated files, because ${reason}`, typeCheck };
}

export const ALREADY_GENERATES = 'the project uses them already';
