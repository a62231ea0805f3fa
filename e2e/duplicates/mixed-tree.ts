const picture = (colour: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><rect width="40" height="30" fill="${colour}"/></svg>`;

/** A video, two pictures and a text, in three folders. */
export const MIXED = {
  'a/film.mp4': 'f'.repeat(3000),
  'b/film.mp4': 'f'.repeat(3000),
  'a/Été.svg': picture('red'),
  'b/Été.svg': picture('red'),
  'c/Été.svg': picture('red'),
  'a/blue.svg': picture('blue'),
  'c/blue.svg': picture('blue'),
  'a/notes.txt': 'notes',
  'b/notes.txt': 'notes',
  'a/only': 'only',
};
