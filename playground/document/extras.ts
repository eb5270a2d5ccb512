// Univer's model has no place for a chart or a page to print, so a sheet keeps them in its custom data.
import {
  EffectRefRangId,
  getSheetCommandTarget,
  handleDefaultRangeChangeWithEffectRefCommands,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import {
  CommandType,
  type ICommandInfo,
  ICommandService,
  type IMutation,
  type IMutationInfo,
  type Injector,
  IUniverInstanceService,
  type Worksheet,
} from "@univerjs/presets";
import type { SheetChart } from "../../sheets/workbook/workbook";
import { cellsOf, rangeOf } from "./ranges";

/** Where it lies is told by its picture. */
export interface PicturedChart extends Omit<SheetChart, "over"> {
  drawingId: string;
  /** A copy of the picture has another id, but the same source. */
  source: string;
}

export interface SheetExtras {
  charts?: PicturedChart[];
  page?: string;
  pageStarts?: number[];
}

interface Place {
  unitId: string;
  subUnitId: string;
}

export const extrasOf = (sheet: Worksheet): SheetExtras => sheet.getCustomMetadata() ?? {};

const SET_EXTRAS: IMutation<Place & { extras: SheetExtras }> = {
  id: "sheet.mutation.set-extras",
  type: CommandType.MUTATION,
  handler(accessor, { extras, ...place }) {
    getSheetCommandTarget(accessor.get(IUniverInstanceService), place)?.worksheet.setCustomMetadata(extras);
    return true;
  },
};

/** Cutting and pasting may cross sheets, and sorting moves no range. */
const SHIFTS = Object.values<string>(EffectRefRangId).filter(
  (id) => id !== EffectRefRangId.MoveRangeCommandId && id !== EffectRefRangId.ReorderRangeCommandId,
);

/** A chart whose cells are all deleted becomes a mere picture. */
function shifted({ charts = [], page, pageStarts }: SheetExtras, command: ICommandInfo): SheetExtras {
  const shift = (cells: string): string | undefined => {
    const range = handleDefaultRangeChangeWithEffectRefCommands(rangeOf(cells), command);
    return range ? cellsOf(range) : undefined;
  };
  return {
    page: page && shift(page),
    pageStarts: pageStarts?.flatMap((row) => {
      const moved = row ? shift(`A${row + 1}:XFD${row + 1}`) : "A1";
      return moved ? rangeOf(moved).startRow : [];
    }),
    charts: charts.map((chart) => ({ ...chart, data: shift(chart.data) ?? "" })).filter(({ data }) => data),
  };
}

/** As part of the command that inserts or deletes, so that Undo takes both back. */
export function keepExtrasInPlace(injector: Injector): void {
  injector.get(ICommandService).registerCommand(SET_EXTRAS);
  injector.get(SheetInterceptorService).interceptCommand({
    getMutations(command) {
      const place = command.params as Partial<Place>;
      const target = SHIFTS.includes(command.id) && getSheetCommandTarget(injector.get(IUniverInstanceService), place);
      if (!target) return { redos: [], undos: [] };
      const { unitId, subUnitId, worksheet } = target;
      const setting = (extras: SheetExtras): IMutationInfo => ({
        id: SET_EXTRAS.id,
        params: { unitId, subUnitId, extras },
      });
      return { redos: [setting(shifted(extrasOf(worksheet), command))], undos: [setting(extrasOf(worksheet))] };
    },
  });
}
