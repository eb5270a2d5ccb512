// What a function made of its data. The notes say the same in words.
import {
  contradiction,
  type JudgedUnit,
  profilesOf,
  type ReadHistory,
  type Table,
  unitOfColumns,
  unitOfMatrix,
} from "../sheets/read";
import { hasGaps } from "../src/history/gaps";
import { type History, spanOf } from "../src/history/history";
import { calendarOf } from "../src/history/spacing";
import { diagonal, type Symmetric } from "../src/linalg/symmetric";
import type { DataKind } from "../src/model/problem";
import type { StatedSettings } from "./model/setting";

export interface DataFacts {
  /** The argument that holds it. */
  argument: string;
  kind: DataKind;
  /** The columns that take no part. */
  leftOut?: string[];
  /** As the settings state it, or else as the numbers show. */
  unit: JudgedUnit | "correlations";
  /** Whether the function's risks are fractions whatever that unit, and not in it. */
  isConverted?: boolean;
  /** As it is stated, or else as the dates show. */
  periodsPerYear?: number;
  /** Of a history: the returns that were used. */
  returns?: ReturnFacts;
}

export interface ReturnFacts {
  rows: number;
  /** The first and the last row's date or label. */
  span?: [string, string];
  isDated: boolean;
  /** Such as "weekly", where the dates are regular. */
  spacing?: string;
  isLog?: boolean;
  /** Whether a gap in one asset's history bears on the rows that another is judged by. */
  hasGaps?: boolean;
}

export function returnFactsOf(used: History): ReturnFacts {
  const { values, dates } = used;
  return { rows: values.rows, span: spanOf(used), isDated: Boolean(dates), spacing: calendarOf(dates)?.name };
}

export function matrixFacts(argument: string, matrix: Symmetric, periodsPerYear?: number): DataFacts {
  return { argument, kind: "covariance", unit: unitOfMatrix(diagonal(matrix), periodsPerYear), periodsPerYear };
}

/** A stated year stands, unless the dates contradict it. */
export function rowsPerYearOf(history: ReadHistory, stated?: number): number | undefined {
  return stated !== undefined && !contradiction(history, stated) ? stated : calendarOf(history.dates)?.perYear;
}

/** `used` has the rows in use, and `whole` all that were given. */
export function tableFacts(whole: Table, used: Table & { held: number[] }, statedYear?: number): DataFacts {
  return {
    argument: whole.argument,
    kind: "returns",
    unit: unitOfColumns(profilesOf(used, used.held)),
    periodsPerYear: rowsPerYearOf(used, statedYear),
    returns: { ...returnFactsOf(used), hasGaps: used.values.rows < whole.values.rows || hasGaps(used.values) },
  };
}

/** What a model must be told, to read a function's table as that function did. */
export function settingsOfTable({ unit, periodsPerYear }: DataFacts): StatedSettings {
  return { periodsPerYear, units: unit === "percent" ? unit : undefined };
}
