// What the pane has written, and taking it back from the very cells that it went to.
import { createContext, type Dispatch, type SetStateAction, useContext } from "react";
import { requireArea } from "../../sheets/workbook/address";
import { formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { useHost } from "../host";
import { type Edit, type Readable, undoEdits } from "./apply";
import { type Change, covers } from "./plan";

/** An argument's range, and the cell of the formula that reads it. */
interface Input {
  home: string;
  range: string;
}

/** One Apply or piece of upkeep, and the cell of the formula that it was for. */
export interface Step {
  formula: string;
  edits: Edit[];
  inputs: Input[];
  bearings: string;
  /** What was done, where it was upkeep or an acceptance. */
  done?: string;
}

/** The formulas, whose references follow an insertion, and the name beside or above each cell, which follows a sort. */
async function bearingsOf(workbook: Readable, inputs: readonly Input[], edits: readonly Edit[]): Promise<string> {
  const cells = edits.map(({ address }) => requireArea(address));
  const isName = (value: unknown): boolean => typeof value === "string" && value !== "";
  const bearings = inputs.map(async ({ home, range }) => {
    const [area, values] = [requireArea(range), await workbook.readRange(range)];
    const names = cells
      .filter((cell) => covers(area, cell))
      .map(({ row, column }) => [row - area.row, column - area.column])
      .map(([r, c]) => values[r].slice(0, c).find(isName) ?? values.slice(0, r).find((line) => isName(line[c]))?.[c]);
    return [formulaOf(await workbook.readCell(home)), names];
  });
  return JSON.stringify(await Promise.all(bearings));
}

/** Of edits that have just been made. */
export async function stepOf(
  workbook: Readable,
  formula: string,
  edits: Edit[],
  changes: readonly Change[] = [],
): Promise<Step> {
  const inputs = changes.flatMap(({ call, argument }) => {
    const range = call.sources[argument]?.address;
    return range ? [{ home: call.address, range }] : [];
  });
  return stepOver(workbook, formula, edits, inputs);
}

export async function stepOver(workbook: Readable, formula: string, edits: Edit[], inputs: Input[]): Promise<Step> {
  return { formula, edits, inputs, bearings: await bearingsOf(workbook, inputs, edits) };
}

/** After a sort or an insertion, a cell may hold the same number for another asset. */
export async function undoStep(workbook: Readable & Pick<Workbook, "writeCells">, step: Step): Promise<void> {
  if ((await bearingsOf(workbook, step.inputs, step.edits)) !== step.bearings)
    throw new Error("The formula has changed or its cells have moved since Apply, so nothing was changed.");
  await undoEdits(workbook, step.edits);
}

/** Latest last. The pane holds them, so that they outlast a look at another formula. */
export const StepsContext = createContext<[Step[], Dispatch<SetStateAction<Step[]>>]>([[], () => undefined]);

/** Those of the formula in one cell. */
export function useSteps(formula: string): { last?: Step; record(step: Step): void; undo(step: Step): Promise<void> } {
  const { workbook } = useHost();
  const [steps, setSteps] = useContext(StepsContext);
  return {
    last: steps.filter((step) => step.formula === formula).at(-1),
    record: (step) => setSteps((before) => [...before, step]),
    async undo(step) {
      await undoStep(workbook, step);
      setSteps((before) => before.filter((other) => other !== step));
    },
  };
}
