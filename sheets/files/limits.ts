// The largest files that are opened, set by what the playground can hold.
const MEGABYTE = 1024 * 1024;

export const MOST_FILE_BYTES = 50 * MEGABYTE;
/** Of the parts of an .xlsx file that are read, counted as they are unzipped. */
export const MOST_UNZIPPED_BYTES = 200 * MEGABYTE;
/** Those with a value or a formula, on all sheets together. */
export const MOST_CELLS = 1_000_000;
/** Empty cells keep their formats up to this many. */
export const MOST_FORMATTED_BLANKS = 200_000;
/** Of every row, from column A to its last cell, empty cells included. */
export const MOST_REACH = 30_000_000;
export const MOST_FORMULA_CHARACTERS = 50_000_000;
export const MOST_SHEETS = 255;

export const inMegabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE)} MB`;
