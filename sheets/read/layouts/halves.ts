import { short } from "../../../src/input";
import { emptySymmetric, type Symmetric } from "../../../src/linalg/symmetric";
import type { Grid } from "../cells/grid";
import { decimalsOf } from "../cells/rounding";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { mention, say, type Wording } from "../wording";

/** Within 0.0001 of a correlation, or within 0.005 where one is the other cut to fewer decimals. */
function differByRounding(a: number, b: number, scale: number): boolean {
  const gap = Math.abs(a - b);
  return (
    gap <= 1e-4 * scale || (gap <= 0.005001 * scale && gap <= 1.001 * 10 ** -Math.min(decimalsOf(a), decimalsOf(b)))
  );
}

export interface Lines {
  /** Each asset's line in the grid; -1 stands for a line of zeros. */
  rows: readonly number[];
  columns: readonly number[];
  /** Stands for every cell of the diagonal, which is then not read. */
  diagonal?: number;
}

/** One symmetric matrix from both halves of a square, or from the one that is filled. */
export function joinHalves(
  grid: Grid,
  { rows, columns, diagonal }: Lines,
  name: (i: number) => string,
  findings: Findings,
): Symmetric {
  const size = rows.length;
  const at = (i: number, j: number): number => {
    if (i === j && diagonal !== undefined) return diagonal;
    if (rows[i] < 0 || columns[j] < 0) return 0;
    return grid.requireNumber(rows[i], columns[j], () => (i === j ? name(i) : `${name(i)}, ${name(j)}`));
  };
  // Where rows and columns run in different orders, the triangle may follow either.
  const isTriangle = (order: readonly number[]): boolean => {
    let [lower, upper] = [false, false];
    for (let i = 0; i < size && !(lower && upper); i++) {
      for (let j = 0; j < size; j++) {
        if (i === j || at(i, j) === 0) continue;
        if (order[i] > order[j]) lower = true;
        else upper = true;
      }
    }
    return lower !== upper;
  };
  const triangle = isTriangle(rows) || isTriangle(columns);

  const matrix = emptySymmetric(size);
  let [averaged, blanks] = [0, 0];
  for (let i = 0, k = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const below = at(i, j);
      const above = at(j, i);
      matrix.lower[k++] = below === above ? below : triangle ? below + above : (below + above) / 2;
      if (below === 0 && above === 0 && Math.min(rows[i], rows[j], columns[i], columns[j]) >= 0) {
        const blank = grid.kind(rows[i], columns[j]) === "blank" && grid.kind(rows[j], columns[i]) === "blank";
        if (blank && i === j) throw grid.refusal(rows[i], columns[i], "on the diagonal. Fill it in.", name(i));
        if (blank) blanks++;
      }
      if (below === above || triangle) continue;
      const scale = Math.sqrt(Math.abs(at(i, i))) * Math.sqrt(Math.abs(at(j, j)));
      if (!differByRounding(below, above, scale)) {
        const cell = (r: number, c: number): Wording =>
          say`${short(at(r, c), 6)} in ${grid.position(rows[r], columns[c])}`;
        throw new Refusal(
          say`${mention(grid.argument)} is not symmetric: ${name(j)} with ${name(i)} is ${cell(j, i)}, but ${cell(i, j)}. Correct one, or clear a whole half.`,
        );
      }
      if (Math.abs(below - above) > 1e-12 * scale) averaged++;
    }
  }
  if (triangle) findings.note(grid.argument, `only one triangle is filled, so it was mirrored.`);
  if (averaged) findings.note(grid.argument, `the halves differ by rounding in ${averaged} places, and were averaged.`);
  if (blanks) findings.note(grid.argument, `${blanks} pairs are blank in both halves, and were read as 0.`);
  return matrix;
}
