// npm runs a script with sh or with cmd.exe, and one package.json has to serve both.

/** What neither shell gives a meaning to. */
const PLAIN = /^[\p{L}\p{N}_./@+:-]+$/u;

/** What double quotes do not protect, in sh and in cmd.exe. */
const SPECIAL_IN_SH = /["$`\\]/;
const SPECIAL_IN_CMD = /["\r\n]|%.*%/;

/** Whether both shells read `pathArgument(path)` as that path. */
export function isPortable(path: string): boolean {
  return !SPECIAL_IN_SH.test(path) && !SPECIAL_IN_CMD.test(path);
}

/** A path as one argument of a command. Unless it is portable, it suits this platform's shell. */
export function pathArgument(path: string, platform: string = process.platform): string {
  const text = path.startsWith('-') ? `./${path}` : path;
  if (PLAIN.test(text)) return text;
  if (platform !== 'win32') {
    return SPECIAL_IN_SH.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
  }
  // A caret escapes a percent sign only outside quotes.
  return `"${SPECIAL_IN_CMD.test(text) ? text.replaceAll('%', '"^%"') : text}"`;
}
