// Counts words in any language, also one that is written without spaces.
export function countWords(text, language = 'en') {
  const segments = new Intl.Segmenter(language, { granularity: 'word' }).segment(text);
  return [...segments].filter(({ isWordLike }) => isWordLike).length;
}
