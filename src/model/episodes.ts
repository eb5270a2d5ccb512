// The library's EPISODES.
import { isoDate } from "../history/calendar";
import { type DateLike, toDay } from "../history/dates";
import { InputError, notAFraction, requireBetween } from "../input";
import { type Episode, heldThrough, onEveryRow, rowsOf, wellKnownFalls } from "../outlook/episodes";
import { assetsNeeded } from "../strategies/compose";
import { cashRatesIn } from "./cashRate";
import type { ModelData, Options } from "./options";
import { rivalsFor } from "./outlook";
import { type ModelPortfolio, solved } from "./portfolio";
import { prepared } from "./source";

/** Bought at the close of `from`, and held to the close of `to`. */
export interface DatedEpisode {
  name: string;
  from: DateLike;
  to: DateLike;
}

export interface ModelEpisodes extends ModelPortfolio {
  /** A return is NaN where the portfolio has no answer, or holds something with no history then. */
  episodes: { name: string; from: string; to: string; return: number }[];
}

function episodeOf({ name, ...dates }: DatedEpisode): Episode {
  const [from, to] = [toDay("from", dates.from), toDay("to", dates.to)];
  if (from < to) return { name, from, to };
  throw new InputError(`The episode ${name} must end after it begins. Correct its dates.`);
}

/** What each strategy's weights of today would have returned. By default, in the well-known falls that the data covers. */
export function episodes(
  data: ModelData,
  strategies: Options | readonly Options[] = {},
  given?: readonly DatedEpisode[],
): ModelEpisodes[] {
  const { source, rivals } = rivalsFor(data, strategies);
  const needed = assetsNeeded(rivals, source.size);
  const { returns, sample, periodsPerYear } = prepared(source, onEveryRow(rivals[0]), {
    needed,
    isWalk: true,
  }).evidence;
  const dates = sample?.dates;
  if (!returns || !dates)
    throw new InputError("Episodes need a history with dates. Give prices or returns, and dates.");
  const listed = given?.map(episodeOf) ?? wellKnownFalls(dates);
  return rivals.map((options) => {
    const portfolio = solved(source, options, needed);
    const { spread, multiplier } = options;
    const cashRate = cashRatesIn(source, options);
    if (typeof cashRate === "number" && !(Math.abs(cashRate) < 1)) throw notAFraction("cashRate", cashRate);
    if (spread) requireBetween("spread", spread, 0, 1);
    if ((cashRate || spread) && periodsPerYear === undefined)
      throw new InputError("A cash rate or a spread is annual, but the dates are not regular. Give periodsPerYear.");
    const returnIn = (episode: Episode): number =>
      portfolio.status === "converged"
        ? heldThrough({ returns, sample, periodsPerYear }, portfolio.weights, rowsOf(episode, dates), {
            cashRate,
            spread,
            multiplier,
          })
        : NaN;
    const rows = listed.map((one) => ({
      name: String(one.name),
      from: isoDate(one.from),
      to: isoDate(one.to),
      return: returnIn(one),
    }));
    return { ...portfolio, episodes: rows };
  });
}
