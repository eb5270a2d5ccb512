// What is declared of a setting. The declarations are in settings.ts.
import type { Label } from "../../sheets/read";
import type { MeasureName } from "../../src/measures";
import type { DataKind, Settings } from "../../src/model/problem";
import type { ValueKind } from "./values";

/** One strategy, as its column of `settings` has it. All but `data`, `accept` and `heading` are the library's options. */
export interface StatedSettings extends Settings {
  measure?: MeasureName;
  data?: DataKind;
  accept?: string;
  heading?: Label;
}

export type SettingKey = Exclude<keyof StatedSettings, "heading">;

/** The same, with the defaults filled in. */
export type ModelSettings = StatedSettings &
  Required<Pick<StatedSettings, "method" | "measure" | "level" | "estimator" | "draws">>;

export interface Circumstances {
  kind: DataKind;
  /** Whether turnover has anything to be measured from. */
  hasHoldings: boolean;
  /** Whether the strategy gives some asset the side of its trend. */
  hasTrend: boolean;
  /** The view, in a walk. */
  show?: string;
}

/** A control in the pane. A keyword needs only its tab. */
export interface DialDeclaration {
  tab: "Tune" | "Convergence";
  /** The argument of the positional functions that does the same. */
  argument?: string;
  /** What a keyword means, and the group under which it is listed. */
  describe?(keyword: string): { words?: string; group?: string };
  /** A number lies strictly `between` two others. `wanted` completes "Type …". */
  typed?: { kind: "percent" | "whole" | "decimal"; between: [number, number]; wanted: string; mayBeFraction?: boolean };
  /** In percent or, with `digits`, in powers of ten that are rounded to so many. */
  slider?: { range: [min: number, max: number, step: number]; digits?: number };
  /** What an empty field says, where it may be empty. */
  none?: string;
}

export interface Setting<T = unknown> {
  /** In a sheet. It is permanent. */
  name: string;
  label: string;
  value: ValueKind<T>;
  default?: T;
  /** What a blank stands for, where no one value says it. */
  unset?: string;
  /** A sentence, beside its cell and in the manual. */
  note: string;
  /** What only the manual has room for. */
  more?: string;
  /** Values that make sense for most data, where it is not a keyword. The tests draw from them. */
  examples?: readonly T[];
  /** What a model must have for Build to give it a row. `trading` is an account or a walk. */
  needs?: "history" | "a unit" | "walk" | "bands" | "account" | "trading" | "outlook";
  /** Few people change it, so Build sets it apart. */
  isRare?: boolean;
  /** It may have many rows, and Build gives it several. */
  repeats?: boolean;
  /** Why it changes nothing, given the others. It completes "… has no effect ". */
  idle?(settings: ModelSettings, circumstances: Circumstances): string | false;
  dial?: DialDeclaration;
}
