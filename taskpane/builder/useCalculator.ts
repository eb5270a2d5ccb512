import { useCallback } from "react";
import type { Calculator } from "../../functions/calculate";
import type { Watch } from "../../functions/runtime/runner";
import { MOST_CELLS } from "../../sheets/read";
import { formatArea, parseArea, requireArea } from "../../sheets/workbook/address";
import type { Workbook } from "../../sheets/workbook/workbook";
import { useHost } from "../host";

/** The cells, with their sheet, that a reference or a name means in a formula at `home`. */
export async function addressOf(workbook: Workbook, reference: string, home: string): Promise<string> {
  const text = reference.trim().replace(/^=/, "");
  const from = { ...requireArea(home), rows: 1, columns: 1 };
  const area = parseArea(text) ?? requireArea((await workbook.resolve(text, formatArea(from))) ?? text);
  return formatArea({ ...area, sheet: area.sheet ?? from.sheet });
}

/** Calculates in the pane, as a formula at `home` would, for as long as the work is not cancelled. */
export function useCalculator(): (watch: Required<Watch>, home: string) => Calculator {
  const { workbook, runner } = useHost();
  return useCallback(
    (watch, home) => ({
      run: (job) => runner.run(job, watch),
      async readRange(reference) {
        const address = await addressOf(workbook, reference, home);
        const { rows, columns } = requireArea(address);
        if (rows * columns > MOST_CELLS)
          throw new Error(`${address} has more than 5,000,000 cells. Select only the filled ones.`);
        return workbook.readRange(address, (fraction) => {
          if (watch.signal.aborted) throw new Error("Cancelled.");
          watch.onProgress(fraction);
        });
      },
    }),
    [workbook, runner],
  );
}
