// The reader's last step: the checks on a history's values, in the order in which their causes should be named.
import { completeRows } from "../../../src/history/gaps";
import { periodName, withRows } from "../../../src/history/history";
import { indicesWhere, type Vector } from "../../../src/linalg/vector";
import { warnOfCash } from "../checks/cash";
import { checkOneSecurity } from "../checks/oneSecurity";
import { checkErraticColumns, refuseNonPrices, refusePriceFlags, warnOfYields } from "../checks/prices";
import { type Profile, profilesOf } from "../checks/profile";
import { warnOfMix } from "../checks/redundancy";
import {
  checkSlowReturns,
  checkZeroRuns,
  refuseFlags,
  refusePrices,
  warnOfOpeningZeros,
  warnOfZerosAtEnds,
} from "../checks/returns";
import { warnOfStaleReturns } from "../checks/stalePrices";
import { checkOrder, warnOfSkippedPeriod, warnOfSpacing } from "../checks/time";
import { checkImpossibleLosses, checkPercent } from "../checks/units";
import { Refusal } from "../errors";
import { refuseGapsInside, rowsWithGaps, rowsWithoutHoles, sharedRows, withoutWeekends } from "./gaps";
import { checkProbabilitiesLeft, refuseProbabilities, warnOfUnheadedProbabilities } from "./probabilities";
import type { Table } from "./table";

function refuseUnreadable({ source }: Table, held: readonly number[]): void {
  const refusal = held.map((i) => source.unreadable.get(i)).find(Boolean);
  if (refusal) throw new Refusal(refusal.parts, refusal.place);
}

/** A pegged currency moves no more than cash does, and is no fault. */
function investmentsAmong({ values, rates = 0 }: Table, profiles: readonly Profile[]): Profile[] {
  return profiles.filter(({ asset }) => asset < values.columns - rates);
}

function describe(table: Table): void {
  const { argument, values, stamps, findings, source, rates = 0 } = table;
  const assets = values.columns - rates;
  if (source.missingCodes.length) findings.note(argument, `${source.missingCodes.join(" and ")} read as missing.`);
  const span = stamps?.length ? `, from ${periodName(table, 0)} to ${periodName(table, values.rows - 1)}` : "";
  findings.note(argument, `${assets} asset${assets > 1 ? "s" : ""} over ${values.rows} periods${span}.`);
}

/**
 * The rows in which every asset has a price; or, with `keep`, every asset that has begun and not yet ended.
 * `warnOfJumps` follows, once the rows in use are known.
 */
export function completePrices(table: Table, keep?: "walk" | "ends"): Table {
  refuseProbabilities(table, "prices need rows in order", "give returns");
  const held = indicesWhere(table.values.columns, () => true);
  const profiles = profilesOf(table, held);
  checkOneSecurity(table, profiles);
  refuseUnreadable(table, held);
  refusePriceFlags(table, profiles);
  refuseNonPrices(table, profiles);
  checkErraticColumns(table, profiles);
  checkOrder(table);
  const open = withoutWeekends(table, held);
  const complete = keep ? rowsWithoutHoles(open, held, keep) : sharedRows(open, held);
  warnOfYields(complete, investmentsAmong(table, profiles));
  describe(complete);
  return complete;
}

export interface ReturnRules {
  /** An asset whose entry is 0 is left out: it is not checked, and costs no rows. */
  weights?: Vector;
  /** For a value that compounds: no gap inside, and no percentages. */
  compounding?: boolean;
  /** Where the result depends on which row is the latest. */
  inOrder?: boolean;
  /** Where only so many of the latest rows will be used. */
  window?: number;
  /** For a drawdown: no gap inside. */
  path?: boolean;
  /** Where each column is taken alone, and not as an asset of one portfolio. */
  separately?: boolean;
  /** Keeps rows with NaN for an asset: for a `walk`, those before its history and after it; for `gaps`, all. */
  keep?: "walk" | "gaps";
}

function usableRows(table: Table, held: readonly number[], keep: ReturnRules["keep"]): Table {
  if (keep === "gaps") return rowsWithGaps(table, held);
  return keep ? rowsWithoutHoles(table, held, keep) : sharedRows(table, held);
}

/** The rows in which every held asset has a return. */
export function completeReturns(table: Table, rules: ReturnRules = {}): Table & { held: number[] } {
  const { weights, compounding = false, inOrder, path, separately = false, keep } = rules;
  const held = indicesWhere(table.values.columns, (i) => weights?.[i] !== 0);
  refuseUnreadable(table, held);
  const profiles = profilesOf(table, held);
  refuseFlags(table, profiles);
  refusePrices(table, profiles);
  checkSlowReturns(table, profiles, separately);
  if (inOrder) checkOrder(table);
  const complete = usableRows(withoutWeekends(table, held), held, keep);
  checkProbabilitiesLeft(complete);
  checkZeroRuns(complete, held);
  if (keep === "gaps") warnOfZerosAtEnds(complete, held);
  if (compounding || path) refuseGapsInside(table, complete, held, compounding ? "value" : "drawdown");
  checkPercent(complete, profiles, compounding);
  checkImpossibleLosses(complete, profiles, compounding, rules.window);
  warnOfOpeningZeros(complete, held);
  const investments = investmentsAmong(table, profiles);
  warnOfStaleReturns(complete, investments);
  warnOfSpacing(complete);
  if (path) warnOfSkippedPeriod(complete);
  if (!separately) warnOfUnheadedProbabilities(table, profiles);
  if (!separately) warnOfCash(complete, investments);
  if (!separately)
    warnOfMix(
      keep === "gaps" ? withRows(complete, completeRows(complete.values)) : complete,
      investments.map(({ asset }) => asset),
    );
  describe(complete);
  return { ...complete, held };
}
