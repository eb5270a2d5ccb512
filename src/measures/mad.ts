import { centred } from "../linalg/matrix";
import { plus } from "../linalg/vector";
import { kinkedMeasure, type Measure, projected } from "./measure";

/** Mean absolute deviation. Q: each scenario's weight lies within ±1/T. */
export const mad: Measure = (returns) => {
  const cap = 1 / returns.rows;
  return kinkedMeasure(centred(returns), {
    worstCase: (losses) => losses.map((loss) => Math.sign(loss) * cap),
    kink: () => 0,
    anchor: new Float64Array(returns.rows),
    unit: cap,
    soften(losses, anchor, stiffness) {
      const q = plus(anchor, stiffness, losses).map((value) => Math.min(Math.max(value, -cap), cap));
      return projected(q, anchor, stiffness, () => ({
        diagonal: q.map((value) => (Math.abs(value) < cap ? stiffness : 0)),
        outer: [],
      }));
    },
  });
};
