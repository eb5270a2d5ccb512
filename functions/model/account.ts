// The account against the first strategy's portfolio.
import { NoAnswer, say, unlessRefused } from "../../sheets/read";
import type { NoOrders } from "../../src/account/orders";
import { weightsHeld } from "../../src/account/positions";
import { accountLimits, type Review, reviewOf, sharesHeld, withHeld } from "../../src/account/review";
import { periodName } from "../../src/history/history";
import { listAssets } from "../../src/input";
import { optionsOf } from "../../src/model/evidence";
import { neededBy } from "../../src/model/problem";
import type { Call } from "../call";
import type { AccountReview } from "../result";
import { cellErrorOf } from "../wording";
import { warnOfBreaches } from "./breaches";
import { positionsIn, pricedRowOf } from "./holdings";
import type { Model } from "./model";
import type { ModelSettings } from "./setting";
import type { Solved } from "./solved";

const NO_ORDERS: Record<NoOrders["status"], string> = {
  "odd lots":
    "The odd lots that cannot be sold are worth more than may stay invested. Use a smaller Lot, or withdraw less.",
  "search limit":
    "Too many sets of whole lots are almost equally good to find the best. Give the dearest lot a smaller Lot, or give holdings as Value.",
  "min trade":
    "The withdrawal needs a sale, but every sale would be below min trade. Lower min trade, or withdraw another amount.",
};

/** Says where the weights now held pass a limit. */
function warnOfHeldWeights(call: Call, { problem }: Model, { settings, result, evidence }: Solved): void {
  const held = unlessRefused(() => weightsHeld(positionsIn(problem), settings.cash));
  if (held)
    warnOfBreaches(
      call,
      accountLimits(evidence, optionsOf(problem, settings, evidence), result, false)(held),
      "the weights held",
      "Trade the orders, and then update the holdings.",
    );
}

function adviceOn({ isDue, holdings }: Review, { trading }: ModelSettings): string {
  if (trading === "buy only") return 'Purchases alone cannot mend that: set trading to "both".';
  if (!isDue) return "The drift is within the band: narrow the band to trade back.";
  return holdings.some(({ inMoney }) => !inMoney)
    ? "No nearby whole lots keep every limit: use a smaller Lot or min trade."
    : "Lower min trade.";
}

function sharesOf(model: Model, { settings, evidence, result }: Solved, weights: number[]): number[] | undefined {
  const { problem, findings } = model;
  const own = neededBy(problem, [settings]);
  const needed = withHeld(own, weights);
  const wider =
    needed.length === own.length ? evidence : unlessRefused(() => model.quietly().evidenceFor(settings, needed));
  if (wider) return sharesHeld(wider, weights, needed, optionsOf(problem, settings, wider), result);
  const others = needed.filter((i) => !own.includes(i));
  findings.note(
    "assets",
    `data has no usable history of ${listAssets(problem.terms.names, others)}, so the shares of the risk held are unknown.`,
  );
  return undefined;
}

export function reviewAccount(call: Call, model: Model, solved: Solved): AccountReview {
  const { problem, labels } = model;
  const { settings, result, evidence } = solved;
  const review = reviewOf(evidence, positionsIn(problem), result, {
    ...optionsOf(problem, settings, evidence),
    onProgress: call.onProgress,
  });
  if (review.status !== "found") throw new NoAnswer(NO_ORDERS[review.status]);
  const trades = review.holdings.some(({ units }) => units);
  if (trades) warnOfHeldWeights(call, model, solved);
  warnOfBreaches(
    call,
    review.breaches,
    trades ? "the weights after these orders" : "the weights held",
    adviceOn(review, settings),
  );
  const pricedRow = pricedRowOf(problem);
  return {
    ...review,
    labels,
    shares: sharesOf(
      model,
      solved,
      review.holdings.map(({ weight }) => weight),
    ),
    pricedAt:
      problem.data.kind === "prices" && pricedRow >= 0 ? periodName(problem.data.history, pricedRow) : undefined,
  };
}

/** Adds what is wrong with the holdings, or with their orders, to the findings. The portfolio stands all the same. */
export function checkAccount(call: Call, model: Model, solved: Solved): void {
  try {
    reviewAccount(call, model, solved);
  } catch (thrown) {
    const { parts, message, place } = cellErrorOf(thrown);
    call.findings.warn(place ?? "assets", say`there are no orders. ${parts ?? message}`);
  }
}
