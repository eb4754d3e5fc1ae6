/**
 * Puts quotes around each number or date that a parser would change, such as `1.10`. `tokens` matches strings and
 * comments, so that they are passed over, and has two groups: what comes before a value, and the number.
 */
export function quoteNumbers(text: string, tokens: RegExp): string {
  return text.replace(tokens, (token, lead: string | undefined, number: string | undefined) =>
    number && String(Number(number)) !== number ? `${lead}"${number}"` : token,
  );
}
