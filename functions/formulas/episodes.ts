// What the model's weights of today would have returned in past episodes.
import { type Findings, Grid, isOmitted, mention, NoAnswer, Refusal, say } from "../../sheets/read";
import { borrowedBy } from "../../src/account/terms";
import { isoDate } from "../../src/history/calendar";
import { listAssets, listOf } from "../../src/input";
import { indicesWhere } from "../../src/linalg/vector";
import { neededBy } from "../../src/model/problem";
import { extentOf } from "../../src/model/sample";
import {
  absentIn,
  type Episode,
  heldThrough,
  onEveryRow,
  type Past,
  rowsOf,
  wellKnownFalls,
} from "../../src/outlook/episodes";
import { optionalRange, worksheetFunction } from "../declare";
import { cashRatesFor, warnOfFreeBorrowing } from "../model/financing";
import { Model, requireYear } from "../model/model";
import { noteScaledHoldings, ownAmong, recordOwn, rivalsOf, solveRivals } from "../model/rivals";
import { distinctHeadings, type Solved } from "../model/solved";
import { DATE } from "../model/values";
import { MODEL_PARAMETERS } from "./model";

/** None, where the range is omitted or empty. */
function readEpisodes(range: unknown, findings: Findings): Episode[] {
  if (isOmitted(range)) return [];
  const grid = Grid.read("episodes", range, findings);
  const columns = indicesWhere(grid.columns, (c) => grid.columnHasValue(c));
  if (!columns.length) return [];
  if (columns.length !== 3)
    throw new Refusal(
      say`${mention("episodes")} needs a name and two dates in each row, such as: Covid, 2020-02-19, 2020-03-23.`,
    );
  const [names, ...ends] = columns;
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  const hasHeader = ends.every((c) => grid.isText(used[0], c) && !/\d/.test(String(grid.label(used[0], c))));
  return used.slice(Number(hasHeader)).map((r) => {
    if (grid.isEmpty(r, names)) throw grid.refusal(r, names, "where an episode's name should be. Fill it in.");
    const name = grid.label(r, names);
    const [from = NaN, to = NaN] = ends.map((c) => DATE.read({ name: String(name), grid, r, c }));
    if (from < to) return { name, from, to };
    throw grid.refusal(r, ends[1], "but an episode must end after it begins. Correct its dates.", String(name));
  });
}

/** One strategy's return in each episode, given the rows of each. */
function returnsOf(
  { problem, findings }: Model,
  past: Past,
  { settings, result }: Solved,
  heading: string,
  spans: readonly (Episode & { rows: number[] })[],
): number[] {
  const { terms } = problem;
  const { weights } = result;
  const { spread } = settings;
  const funding = { multiplier: terms.multiplier, spread, cashRate: cashRatesFor(settings, problem.data, findings) };
  if (funding.cashRate || spread) requireYear(past, spread ? "A spread" : "A cash rate");
  warnOfFreeBorrowing(
    heading,
    settings,
    [{ borrowed: borrowedBy(weights, terms), cashRate: funding.cashRate }],
    findings,
  );
  return spans.map(({ name, rows }) => {
    const result = heldThrough(past, weights, rows, funding);
    const absent = absentIn(past, weights, rows);
    const lacking = absent.length ? listAssets(terms.names, absent) : "the cash rate";
    if (rows.length && Number.isNaN(result))
      findings.note(
        "data",
        `there is no history of ${lacking} throughout ${name}, so a strategy that needs it is blank.`,
      );
    return result;
  });
}

export const episodes = worksheetFunction({
  name: "RISKBUDGET.EPISODES",
  help: "What each strategy's weights of today would have returned in past falls, or between dates of your own.",
  parameters: {
    ...MODEL_PARAMETERS,
    episodes: optionalRange("A name and two dates in each row. Omit for the well-known falls that the data covers."),
  },
  body(call, { episodes: range, ...ranges }) {
    const model = new Model(call, ranges);
    const given = readEpisodes(range, call.findings);
    model.refuseProbabilities("an episode needs rows in order");
    const rivals = rivalsOf(model);
    const needed = neededBy(model.problem, rivals);
    const { returns, sample, periodsPerYear } = model.evidenceFor(onEveryRow(rivals[0]), needed, { isWalk: true });
    const dates = sample?.dates;
    if (!returns || !dates)
      throw new Refusal(
        say`Episodes are cut from a history by date, but ${mention("data")} ${returns ? "has no dates" : "is a covariance"}. Give prices or returns, with their dates.`,
      );
    const listed = given.length ? given : wellKnownFalls(dates);
    if (!listed.length)
      throw new NoAnswer(
        say`${mention("data")} has ${extentOf(sample)}, which cover no well-known fall. Add history, or give episodes: a name and two dates in each row.`,
      );
    const spans = listed.map((episode) => ({ ...episode, rows: rowsOf(episode, dates) }));
    const uncovered = spans.filter(({ rows }) => !rows.length).map(({ name }) => String(name));
    if (uncovered.length) call.findings.note("episodes", `the rows of data do not cover ${listOf(uncovered, 5)}.`);
    for (const { name, from, to, rows } of spans.filter((one) => one.rows.length)) {
      const [opening = from, closing] = [dates[rows[0] - 1], dates[rows[rows.length - 1]]].map(
        (day) => day && Math.floor(day),
      );
      if (opening !== from || closing !== to)
        call.findings.note("data", `its rows put ${name} from ${isoDate(opening)} to ${isoDate(closing)}.`);
    }

    const all = solveRivals(call, model, rivals, needed);
    noteScaledHoldings(model, all);
    const headings = distinctHeadings(rivals);
    const columns = all.map((solved, k) =>
      returnsOf(model, { returns, sample, periodsPerYear }, solved, String(headings[k]), spans),
    );
    return {
      kind: "episodes",
      strategies: all.map(({ result }, k) => ({
        name: headings[k],
        isOwn: k === ownAmong(model, all),
        broken: result.broken?.label,
      })),
      episodes: listed.map((episode, e) => ({ ...episode, returns: columns.map((column) => column[e]) })),
      weighting: recordOwn(call, model, all),
    };
  },
});
