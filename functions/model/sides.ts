// The column Side of the model's `assets`.
import { type Findings, type Grid, keywordKey } from "../../sheets/read";
import { type Side, SIDES } from "../../src/strategies/sides";
import type { AssetTable } from "./universe";

/** 1 and −1 are as in LONGSHORT. */
function sideAt(grid: Grid, r: number, c: number): Side | undefined {
  if (grid.isEmpty(r, c) || grid.number(r, c) === 1) return "long";
  if (grid.number(r, c) === -1) return "short";
  return SIDES.find((side) => side === keywordKey(grid.label(r, c)));
}

export function sidesIn({ grid, rows }: AssetTable, c: number): Side[] {
  return rows.map((r) => {
    const side = sideAt(grid, r, c);
    if (side) return side;
    throw grid.refusal(r, c, "which is no side. Type long, short or trend; or rename the column.", "Side");
  });
}

/** A column that `limits` names is a classification or an exposure, whatever its heading. */
export function warnOfUnusedSides({ grid, header, rows }: AssetTable, c: number, findings: Findings): void {
  if (rows.every((r) => (sideAt(grid, r, c) ?? "long") === "long")) return;
  findings.warn(
    grid.place(header, c),
    "limits names the column Side or one of its words, so every asset is held long. To have the sides too, limit a group of another name, in another column.",
  );
}
