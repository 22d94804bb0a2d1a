/** The frequency, in cycles over the whole length, that a transform holds at `index`. */
export const signedIndex = (index: number, length: number): number =>
  2 * index > length ? index - length : index;
