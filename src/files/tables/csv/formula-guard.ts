/** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
export function guarded(text: string): string {
  // Text that already has apostrophes there gets one more, so that reading takes off only ours.
  return /^'*[=+\-@\t\r＝＋－＠]/.test(text) ? `'${text}` : text;
}

/** Undoes `guarded`, and the `="007"` by which other systems keep leading zeros. */
export function unguarded(text: string): string {
  if (/^'+[=+\-@\t\r＝＋－＠]/.test(text)) return text.slice(1);
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
