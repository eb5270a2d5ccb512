// A model whose returns were smoothed, and that says so, must decide as it would from the true returns.
import { chance, pick } from "../families/draws.js";
import { weightsIn } from "./judge.js";
import { drawModel, neededBy } from "./models.js";
import { ROUGH } from "./portfolios.js";
import { bothAnswer, requireSame } from "./sheet.js";

export function smoothing(draw, sheet) {
  const without = [...ROUGH, "data", "frequency", "from", "to", "cashRate", "side"];
  const drawn = drawModel(draw, sheet.subject, { without, hasGaps: false });
  const { history, names, terms, strategies } = drawn;
  const shares = names.map(() => (chance(draw, 0.4) ? pick(draw, [0.2, 0.5, 0.9]) : 0));
  shares[pick(draw, neededBy(drawn, strategies))] = 0.7;
  let last = history.rows[0].values;
  const rows = history.rows.map(({ date, values }) => {
    last = values.map((value, i) => shares[i] * last[i] + (1 - shares[i]) * value);
    return { date, values: last };
  });
  const later = history.rows.slice(1);
  const truly = sheet.portfolio({ ...drawn, history: { ...history, rows: later } }, later);
  const shown = sheet.on("PORTFOLIO", {
    ...drawn,
    history: { ...history, rows },
    terms: { ...terms, smoothing: shares },
  });
  if (bothAnswer("Smoothing", shown, truly)) requireSame("Smoothing", weightsIn(shown), weightsIn(truly));
}
