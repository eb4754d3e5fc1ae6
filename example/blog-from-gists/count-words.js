// Counts words in any language, also one written without spaces.
export function countWords(text, language = 'en') {
  const words = new Intl.Segmenter(language, { granularity: 'word' });
  const parts = [...words.segment(text)];
  return parts.filter((part) => part.isWordLike).length;
}
