// A long list as the first page has it.
import { numbersIn } from "../print/exhibit";
import { counted } from "../ui/format";
import type { Listing } from "./contents";

/** One row more takes no more room than the row for the others would. */
export const isTooLong = ({ length }: readonly unknown[], most: number): boolean => length > most + 1;

/** The `most` rows that matter most, and one for the others. `page` has them all. */
export function abridged(listing: Listing, most: number, page: number): Listing {
  const { table, noun, summed, members, caption, ranking = [...table.rows.keys()] } = listing;
  const [kept, rest] = [ranking.slice(0, most), ranking.slice(most)];
  const left = rest.map((r) => table.rows[r]);
  const others =
    summed &&
    table.headings.map((_, column) => {
      if (!column) return `The other ${counted(rest.length, noun)}`;
      return summed.includes(column) ? numbersIn(left, column).reduce((a, b) => a + b, 0) : "";
    });
  const { rows, rowFormats } = table;
  return {
    ...listing,
    table: {
      ...table,
      rows: kept.map((r) => rows[r]),
      rowFormats: rowFormats && kept.map((r) => rowFormats[r]),
      others,
    },
    members: members && [...kept.map((r) => members[r]), rest.flatMap((r) => members[r])],
    caption: `All ${counted(rows.length, noun)} are listed from page ${page}. ${caption}`.trim(),
  };
}
