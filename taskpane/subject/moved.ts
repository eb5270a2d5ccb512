// Finds a formula again after rows were inserted or its sheet was renamed, which changes its address and references.
import { callsIn } from "../../sheets/workbook/formula";
import { requireArea } from "../../sheets/workbook/address";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";

/** What no move changes: the functions, and which of their arguments are given. */
function shapeOf(cell: Cell): string {
  return callsIn(formulaOf(cell) ?? "")
    .map(({ name, args }) => `${name}(${args.map(({ text }) => Number(text !== ""))})`)
    .join();
}

/** Sheet by sheet and row by row, an order that inserting and deleting keep. */
function inSheetOrder(cells: readonly Cell[]): Cell[] {
  const sheets = [...new Set(cells.map(({ address }) => requireArea(address).sheet))];
  const keyOf = ({ address }: Cell): number[] => {
    const { sheet, row, column } = requireArea(address);
    return [sheets.indexOf(sheet), row, column];
  };
  return [...cells].sort((a, b) => keyOf(a).reduce((order, part, k) => order || part - keyOf(b)[k], 0));
}

/** Where the formula that was at `address` is now. Undefined if it is gone, or cannot be told from its like. */
export function whereNow(address: string, before: readonly Cell[], now: readonly Cell[]): string | undefined {
  const stillThere = now.find((cell) => cell.address === address)?.address;
  const was = before.find((cell) => cell.address === address);
  if (!was) return stillThere;
  const [old, current] = [before, now].map((cells) =>
    inSheetOrder(cells).filter((cell) => shapeOf(cell) === shapeOf(was)),
  );
  // Dragging a sheet's tab changes their order, and moves none of them.
  const hasMoved = old.some((cell) => !current.some((other) => other.address === cell.address));
  return hasMoved && old.length === current.length ? current[old.indexOf(was)].address : stillThere;
}
