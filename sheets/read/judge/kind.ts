// Whether the model's `data` holds prices, returns or a covariance. Where the numbers do not make it plain, it asks.
import { InputError } from "../../../src/input";
import { entry, type Symmetric } from "../../../src/linalg/symmetric";
import type { DataKind } from "../../../src/model/problem";
import type { Assets } from "../assets/assets";
import { nameKey } from "../assets/names";
import { asRows } from "../cells/grid";
import { profilesOf, seriesOf } from "../checks/profile";
import { areGrowthFactors } from "../checks/returns";
import { asRefusal, Refusal } from "../errors";
import { Findings } from "../findings";
import { readAllColumns } from "../history/read";
import type { Table } from "../history/table";
import type { Square } from "../layouts/matrix";
import { MOST_CAPTIONS } from "../outline/captions";
import { namePeriods } from "../outline/timeColumn";
import { SLOW, wanders } from "../shape";
import { readCovariance } from "../square";
import { mention, partsOf, remedy, say, type Wording } from "../wording";

const ASK = say`Add ${remedy("setting data")}: "prices", "returns" or "covariance".`;
/** A matrix may have this many more columns than rows, as in a block of assumptions, or a selection that stops short. */
const SPARE_LINES = 3;

function undecided(doubt: Wording, advice: Wording): Refusal {
  return new Refusal(say`${doubt} ${advice}`, { argument: "data" }, { kind: "unknown kind", doubt: partsOf(doubt) });
}

/** A trial reading, whose findings are dropped. */
function attempt<T>(read: (findings: Findings) => T): T | InputError {
  try {
    return read(new Findings());
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A covariance with a slip in it must not pass for a short history. */
function mayBeMatrix({ dates, stamps = [], corner, assets, values, probabilities }: Table): boolean {
  if (probabilities || dates) return false;
  const names = new Set(assets.labels?.map((label) => nameKey(label ?? "")));
  const namedTwice = stamps.filter((stamp) => names.has(nameKey(stamp)));
  if (namedTwice.some((stamp) => typeof stamp === "string")) return true;
  const arePeriods = names.size > 0 && !namedTwice.length && namePeriods(corner, stamps);
  return !arePeriods && Math.abs(values.rows - values.columns) <= SPARE_LINES;
}

function kindOfHistory(table: Table, columns?: readonly number[]): DataKind {
  const profiles = profilesOf(table, columns);
  const signed = profiles.filter(({ negativeAt, jump }) => negativeAt >= 0 && !(jump < SLOW)).length;
  // A cash rate among returns is slow too, but it is small.
  const slow = profiles.filter(
    ({ negativeAt, jump, size }) => negativeAt < 0 && jump < SLOW && (!signed || size > 1),
  ).length;
  if (2 * profiles.filter(({ asset }) => areGrowthFactors(table, asset)).length > profiles.length)
    throw undecided(
      say`${mention("data")} scatters about 1. If each value is 1 plus a return, subtract 1.`,
      say`If not, add ${remedy("setting data")}: "prices" or "returns".`,
    );
  if (signed !== slow) return signed > slow ? "returns" : "prices";
  // A coin moves as far in a month as returns do from row to row, but it goes on from where it was.
  const areWild = !signed && profiles.every(({ asset }) => wanders(seriesOf(table, asset)));
  if (areWild && profiles.some(({ size }) => size > 1)) return "prices";
  throw undecided(say`${mention("data")} could be prices or returns.`, ASK);
}

/** Undefined where the range is too far from square to try. */
function attemptSquare(argument: string, range: unknown, ifReturns: Wording): Square | InputError | undefined {
  const rows = asRows(range);
  const isOblong = Math.abs(rows.length - (rows[0]?.length ?? 0)) > MOST_CAPTIONS;
  return isOblong ? undefined : attempt((findings) => readCovariance(argument, range, findings, ifReturns));
}

/** A few scenarios can be symmetric by design, as a hedge's are. Their "correlations" are then 1 or more in size. */
function hasCorrelations(matrix: Symmetric): boolean {
  let [pairs, possible] = [0, 0];
  for (let i = 0; i < matrix.size; i++) {
    if (entry(matrix, i, i) < 0) return false;
    for (let j = 0; j < i; j++) {
      const bound = entry(matrix, i, i) * entry(matrix, j, j);
      pairs += Number(bound > 0);
      possible += Number(entry(matrix, i, j) ** 2 < bound);
    }
  }
  return 2 * possible >= pairs;
}

/** For an argument that takes returns. A matrix with a slip in it counts, if its rows are named like its columns. */
export function isCovariance(range: unknown): boolean {
  const square = attemptSquare("data", range, ASK);
  if (!square) return false;
  if (!(square instanceof InputError) && hasCorrelations(square.matrix)) return true;
  const table = attempt((findings) => readAllColumns("data", range, "returns", findings));
  if (table instanceof InputError || table.dates || table.probabilities) return false;
  const names = new Set(table.assets.labels?.map((label) => nameKey(label ?? "")));
  return Boolean(table.stamps?.every((stamp) => typeof stamp === "string" && names.has(nameKey(stamp))));
}

/** `listedAmong` gives the columns that take part, if it knows. The others have no say. */
export function kindOf(
  range: unknown,
  listedAmong?: (assets: Assets) => number[] | undefined,
  cashRates?: readonly string[],
): DataKind {
  const square = attemptSquare("data", range, ASK);
  if (square && !(square instanceof InputError)) return "covariance";

  const asPrices = attempt((findings) => readAllColumns("data", range, "prices", findings, cashRates));
  // Read as prices, a scenario's returns of 0 would be gaps.
  const asReturns = (): Table | InputError =>
    attempt((findings) => readAllColumns("data", range, "returns", findings, cashRates));
  const table =
    asPrices instanceof InputError || asPrices.probabilities || asPrices.hasBetterReturns ? asReturns() : asPrices;
  if (table instanceof InputError) throw asPrices instanceof InputError ? asPrices : table;
  if (!table.values.data.some(Boolean))
    throw new Refusal(
      say`${mention("data")} has no numbers, or only zeros. Select prices, returns or a covariance, with their names.`,
    );
  if (!mayBeMatrix(table)) {
    const listed = listedAmong?.(table.assets);
    // Prices are read without their changes, which may be the very columns that are listed.
    const other = listedAmong && !listed && table === asPrices ? asReturns() : undefined;
    const changes = other && !(other instanceof InputError) && listedAmong?.(other.assets);
    return changes ? kindOfHistory(other, changes) : kindOfHistory(table, listed);
  }
  throw undecided(
    square ? asRefusal(square).parts : say`${mention("data")} has no dates.`,
    remedy("say which history"),
  );
}
