// The reader's front door: cells in, named and checked values out. Nothing outside this folder imports its other files.
export { Assets, type SpillLayout } from "./assets/assets";
export { findList, noteLeftOutOfList, valueAt } from "./assets/list";
export { indexNames, nameKey } from "./assets/names";
export { type PerAsset, readBudget, readLeading, readPerAsset, readRequired } from "./assets/perAsset";
export { asRows, type Cells, Grid, type Label, LONGEST_CELL, MOST_CELLS, quoted, type Row, unwrap } from "./cells/grid";
export { decide, marksInUse, type NumberText, parseNumber } from "./cells/numbers";
export { isOmitted, keywordKey, optionalKeyword, optionalNumber, optionalWord, requiredNumber } from "./cells/scalars";
export { editsBetween, nearestWord } from "./cells/spelling";
export { DATE, isTimeHeading, Phrases, TICKER, TOTAL } from "./cells/words";
export { warnOfBudgetTotal, warnOfMixedUnits } from "./checks/budgets";
export {
  type Sample,
  sampleIn,
  warnOfDisplacedShares,
  warnOfFewRows,
  warnOfThinEstimate,
  warnOfThinSample,
  warnOfThinTail,
} from "./checks/evidence";
export { refuseVariances, refuseVolatilities } from "./checks/headings";
export { warnOfHiddenRisk, warnOfManyLags } from "./checks/hiddenRisk";
export { warnOfJumps } from "./checks/jumps";
export { profilesOf } from "./checks/profile";
export { checkCarriedForward } from "./checks/stalePrices";
export {
  contradiction,
  requireDaysPerYear,
  requirePeriodsPerYear,
  warnOfPeriodsPerYear,
  warnOfSkippedPeriod,
  warnOfSpacing,
} from "./checks/time";
export {
  checkUnit,
  noteCorrelations,
  refusePercentReturns,
  reportGuessedPercent,
  requireAnnualFractions,
  warnOfAssumedYear,
  warnOfCalmPercent,
} from "./checks/units";
export { type DateColumn, readDates, readsAsDates } from "./dates/dateColumn";
export { numberAsDate } from "./dates/dateNumber";
export { fixed, fullYear } from "./dates/dateReading";
export { parseDate } from "./dates/dateText";
export { readPlain } from "./dates/plainDates";
export { yearMayLead } from "./dates/shortYears";
export { followsCalendar } from "./dates/spacing";
export { readBenchmark } from "./decisions/benchmark";
export { type Group, readBy } from "./decisions/by";
export { checkDoubleCounts } from "./decisions/doubleCounts";
export { readHoldings } from "./decisions/holdings";
export { readShocks } from "./decisions/shocks";
export { partNamedIn, readSomeWeights, type SomeWeights } from "./decisions/someWeights";
export { addUpAccounts } from "./decisions/statement/accounts";
export { type CashLine, type Position, readStatement } from "./decisions/statement/read";
export { asRefusal, type CellError, cellMessage, NoAnswer, Refusal, unlessRefused } from "./errors";
export { type AssetInput, type Finding, Findings, messagesOf, type Place } from "./findings";
export { below, belowCaptions, keysDown, labelAt, labelTable, type LabelTable, readGroups, usedRows } from "./groups";
export { type RateColumn } from "./history/cashRates";
export { completePrices, completeReturns, type ReturnRules } from "./history/complete";
export { refuseGapsInside } from "./history/gaps";
export { rulesForEstimator, rulesForMeasure, USE_ALL_HISTORY } from "./history/needs";
export { withoutOpeningBlanks } from "./history/opening";
export { refuseProbabilities } from "./history/probabilities";
export { readAllColumns, readTable } from "./history/read";
export { type ReadHistory, type Table, withAssets } from "./history/table";
export { isCovariance, kindOf } from "./judge/kind";
export {
  areCorrelations,
  type JudgedUnit,
  unitOfColumns,
  unitOfHistory,
  unitOfMatrix,
  unitOfVolatility,
} from "./judge/unit";
export { type Square } from "./layouts/matrix";
export { type AssumedReturns } from "./layouts/returnColumn";
export { noteLeftOut } from "./leftOut";
export { readLoadings } from "./loadings";
export { type Nameable, readLimits, readMandate, statesLimit, type WrittenLimit } from "./mandate";
export { type Remedy } from "./remedies";
export { MOST_ASSETS, requireFullMatrixSize } from "./size";
export { readCorrelations, readCovariance } from "./square";
export {
  cellInWords,
  inWords,
  linesInWords,
  type LinesPart,
  type LinkPart,
  listed,
  mention,
  openingWith,
  partsOf,
  remedy,
  say,
  SHEET,
  type Voice,
  type Wording,
} from "./wording";
