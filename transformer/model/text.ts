/** `text` as a single-quoted literal on one line. */
export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'|\u2028|\u2029/g, (match) => {
      if (match === '\\"') return '"';
      if (match === "'") return "\\'";
      return match.startsWith('\\') ? match : `\\u${match.charCodeAt(0).toString(16)}`;
    });
  return `'${escaped}'`;
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
