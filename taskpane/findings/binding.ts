// What the verdict says of the limits on a portfolio that has an answer.
import { gathered, placeOfLimit } from "../../functions/limitLinks";
import { short } from "../../src/input";
import { breachFinder } from "../../src/limits/breaches";
import { scaled } from "../../src/linalg/vector";
import { lineageOf, scaleBetween, weightingIn } from "../portfolio/feeds";
import { displacesShares, limitInWords, limitsOnIn } from "../portfolio/limits";
import { type SheetCall, solverIn } from "../subject/subject";
import { type Located, located } from "./located";

const chooserOf = (call: SheetCall): SheetCall => lineageOf(call).at(-1) ?? call;

/** Each as it was written, with its cell. */
export function bindingIn(call: SheetCall): { title: string; limits: Located[] } | undefined {
  const chooser = chooserOf(call);
  const [{ problem }, binding] = [chooser.outcome, weightingIn(chooser)?.binding];
  if (!problem || !binding?.length) return undefined;
  const limitsOn = displacesShares(call) ? limitsOnIn(call) : undefined;
  const where = limitsOn && { mix: " the mix, before it is scaled", final: " the weights as bought" }[limitsOn];
  return {
    title: `Limits that bind${where ?? ""}:`,
    limits: gathered(binding).map((limit) =>
      located(chooser, limitInWords(problem, limit), placeOfLimit(chooser.outcome, limit)),
    ),
  };
}

/** A model warns of these itself. `TARGETVOL` cannot, since it is given the weights without their limits. */
export function passedIn(call: SheetCall): Located[] {
  const chooser = chooserOf(call);
  const [{ problem }, chosen, shown] = [chooser.outcome, weightingIn(chooser), weightingIn(call)];
  const factor = chooser !== call && limitsOnIn(call) === "mix" && chosen && shown && scaleBetween(chosen, shown);
  if (!problem || !factor || problem.strategies[0].targetVolatility) return [];
  const { terms, strategies } = problem;
  const breachesAt = breachFinder({ ...terms, limitsOn: strategies[0].limitsOn }, chosen.weights.length, terms.names);
  return breachesAt(scaled(Float64Array.from(chosen.weights), factor)).map(({ limit, level, isShare }) => {
    const figure = isShare ? `${short(100 * level, 5)}%` : short(level, 5);
    const message = `Once scaled to the target, the weights break a limit, at ${figure}: ${limitInWords(problem, limit)}. To hold it on what is bought, use RISKBUDGET.PORTFOLIO with "limits on" set to final.`;
    return located(chooser, message, placeOfLimit(chooser.outcome, limit));
  });
}

/** A function that takes solved weights may measure them against other data, where they need not meet the budget. */
export function meaningOf(call: SheetCall): string | undefined {
  const { solve } = call.outcome;
  if (!solve) return solverIn(call) && "The weights come from a solve that converged.";
  return displacesShares(call)
    ? "The limits hold, and the shares are as near the budget as they allow."
    : "Every risk share meets its budget.";
}
