// The model: four ranges that describe strategies, read into a problem.
import {
  Findings,
  isOmitted,
  kindOf,
  mention,
  readAllColumns,
  readCovariance,
  Refusal,
  remedy,
  requireFullMatrixSize,
  say,
  unlessRefused,
  withoutOpeningBlanks,
} from "../../sheets/read";
import type { DataKind } from "../../src/model/problem";
import type { ModelPlaces } from "../call";
import { assetsOfData, dataOfMatrix, dataOfTable, type ReadData, type SheetProblem } from "../problem";
import { withAssumedReturns } from "./expected";
import { cashRateNamed, cashRateNames } from "./financing";
import { withAccount } from "./holdings";
import { readSettings } from "./readSettings";
import type { ModelSettings } from "./setting";
import { assetPlacesOf, readTerms } from "./terms";
import { readUniverse } from "./universe";

export interface Ranges {
  data: unknown;
  assets: unknown;
  settings: unknown;
  limits: unknown;
}

function readData(
  { data: range, assets }: Partial<Ranges>,
  strategies: readonly ModelSettings[],
  findings: Findings,
): ReadData {
  if (isOmitted(range))
    throw new Refusal(say`${mention("data")} is empty. Select prices, returns or a covariance, with their names.`);
  const [stated, rival] = new Set(strategies.flatMap(({ data }) => data ?? []));
  if (rival)
    throw new Refusal(
      say`${mention("settings")} says that data is ${stated}, and also ${rival}. Make the columns agree.`,
    );
  const cashRates = cashRateNames(strategies);
  const kind: DataKind =
    stated ??
    kindOf(
      range,
      (inData) => unlessRefused(() => readUniverse(assets, inData, new Findings(), cashRates).places),
      cashRates,
    );
  if (!stated)
    findings.note(
      "data",
      say`read as ${kind === "covariance" ? "a covariance" : kind}. ${remedy("data can say otherwise")}`,
    );
  if (kind === "covariance")
    return dataOfMatrix(
      "data",
      readCovariance("data", range, findings, say`If these are returns, correct ${remedy("setting data")}.`, {
        withReturns: true,
      }),
    );
  return dataOfTable(withoutOpeningBlanks(readAllColumns("data", range, kind, findings, cashRates)));
}

export function readProblem(
  ranges: Partial<Ranges>,
  findings: Findings,
): { problem: SheetProblem; places: ModelPlaces } {
  const { strategies, accepted, places: settings } = readSettings(ranges.settings, findings);
  const data = readData(ranges, strategies, findings);
  const cashRates = cashRateNames(strategies).map((name) => cashRateNamed(data, name).name);
  const universe = readUniverse(ranges.assets, assetsOfData(data), findings, cashRates);
  const { assets, table } = universe;
  requireFullMatrixSize("data", assets.size);
  const asked = readTerms(universe, ranges.limits, strategies, findings);
  const problem = { data, columns: universe.places, labels: assets.allLabels, strategies, accepted, ...asked };
  const places = { settings, assets: table && assetPlacesOf(table) };
  return { problem: withAccount(withAssumedReturns(problem), places.assets, findings), places };
}
