// What an estimator or a measure asks of the rows, from its traits.
import { type Estimator, ESTIMATORS, takesGaps, takesOption, traitsOf } from "../../../src/covariance/estimators";
import { type MeasureName, traitsOfMeasure } from "../../../src/measures";
import type { ReturnRules } from "./complete";
import { refuseProbabilities } from "./probabilities";
import type { Table } from "./table";

/** The remedy for a short shared history, wherever an estimator decides the result. */
export const USE_ALL_HISTORY = `use the estimator "${ESTIMATORS.find((name) => takesGaps(name))}"`;

/** It refuses probabilities that the estimator cannot take. */
export function rulesForEstimator(table: Table, estimator: Estimator): ReturnRules {
  if (!takesOption(estimator, "probabilities"))
    refuseProbabilities(table, `the estimator ${estimator} takes none`, 'use "sample"');
  return { inOrder: traitsOf(estimator).ordered, keep: takesGaps(estimator) ? "gaps" : undefined };
}

/** It refuses probabilities for a measure of the path. */
export function rulesForMeasure(table: Table, measure: MeasureName): ReturnRules {
  if (!traitsOfMeasure(measure).ordered) return {};
  refuseProbabilities(table, `the measure ${measure} needs rows in order`, "use a measure of the tail");
  return { inOrder: true, path: true };
}
