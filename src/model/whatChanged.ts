// The library's split of an account's drift.
import { type Changes, changesOf, dayToCompare, type Past } from "../account/changes";
import type { NoOrders } from "../account/orders";
import { isoDate } from "../history/calendar";
import { type DateLike, toDay } from "../history/dates";
import { ratesFor } from "../history/exchange";
import { InputError } from "../input";
import { indicesWhere } from "../linalg/vector";
import { withCurrent } from "./account";
import { merged, type ModelData, type Options, optionsIn } from "./options";
import { portfolio } from "./portfolio";
import { rebalance } from "./rebalance";
import { datesOf, settingsOf, type Source, sourceOf, withSeries } from "./source";

export type WhatChanged = { names: string[]; /** The date of the row that was compared with. */ since: string } & (
  ({ status: "found" } & Changes) | NoOrders | { status: "no target" }
);

function pastOf(source: Source, options: Options): Past {
  if (source.kind === "covariance")
    throw new InputError("whatChanged needs a history, but the data is a covariance. Give prices or returns.");
  const { kind, size } = source;
  const columns = indicesWhere(size, () => true);
  const rates = ratesFor(options, columns);
  const values = withSeries(source.values, rates, options);
  const { to, units } = settingsOf(options);
  const history = { values, kept: [], dates: datesOf(values.rows, options, kind === "returns") };
  const columnOfRate = (name: string): number => size + rates.indexOf(name);
  return { kind, history, columns, columnOfRate, inPercent: units === "percent", to };
}

/** Splits each asset's drift by its causes since a date: by default, about a month before the last row. */
export function whatChanged(data: ModelData, given: Options = {}, since?: DateLike): WhatChanged {
  const stated = merged(optionsIn(data), given);
  const source = sourceOf(data, stated);
  const options = withCurrent(source, stated);
  const past = pastOf(source, options);
  const day = dayToCompare(past, since === undefined ? since : toDay("since", since));
  const now = rebalance(data, options);
  const basis = { names: now.names, since: isoDate(day) };
  if (now.status !== "found") return { ...basis, status: now.status };
  const then = portfolio(data, { ...options, to: day });
  if (then.status !== "converged" || then.broken) return { ...basis, status: "no target" };
  return { ...basis, status: "found", ...changesOf(now, options, past, day, then.weights) };
}
