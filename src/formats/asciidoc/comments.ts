/** The source with its comments blanked. The `//` in a listing is code, and stays. */
export function withoutComments(source: string): string {
  let open: string | undefined;
  const lines = source.split('\n').map((line) => {
    const delimiter = /^(?:\/{4,}|-{4,}|\.{4,}|\+{4,}|```)/.exec(line)?.[0];
    const isComment = open ? open.startsWith('/') : line.startsWith('//');
    if (open === line.trimEnd()) open = undefined;
    else if (delimiter === '```' || delimiter === line.trimEnd()) open ??= delimiter;
    return isComment ? '' : line;
  });
  return lines.join('\n');
}
