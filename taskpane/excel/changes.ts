import { type Area, splitAddress } from "../../sheets/workbook/address";
import { parseLines } from "../../sheets/workbook/reference";
import { run, supports } from "./requests";

/** Where a formula may have come or gone: in an area, anywhere on a sheet, or with neither anywhere at all. */
export interface Edit {
  /** Its id or name. */
  sheet?: string;
  area?: Area;
}

type Handler = OfficeExtension.EventHandlerResult<unknown>;

function editOf({ worksheetId, changeType, address }: Excel.WorksheetChangedEventArgs): Edit {
  const area = changeType === "RangeEdited" ? parseLines(splitAddress(address ?? "").cells) : undefined;
  return { sheet: worksheetId, area };
}

/** One set of Excel's handlers for all listeners, since removing a handler ends the event for the others too. */
export class Changes {
  private readonly listeners = new Set<() => void>();
  private handlers: Handler[] = [];
  private settled = Promise.resolve();
  /** Whether the last listener has left, so that edits may have gone unheard. */
  private hasLapsed = false;

  constructor(private readonly onEdit: (edit: Edit) => void) {}

  subscribe(listener: () => void): () => void {
    const own = (): void => listener();
    this.listeners.add(own);
    void this.settle().then(() => this.catchUp());
    return () => {
      this.listeners.delete(own);
      this.hasLapsed ||= !this.listeners.size;
      void this.settle();
    };
  }

  /** Whether `onEdit` hears of every edit from now on. */
  async tellsOfEdits(): Promise<boolean> {
    await this.settle();
    return this.handlers.length > 0 && supports("1.9");
  }

  private catchUp(): void {
    if (!this.hasLapsed || !this.listeners.size) return;
    this.hasLapsed = false;
    for (const listener of this.listeners) listener();
  }

  /** Excel refuses while a cell is being edited. That is no fault: the next call tries again. */
  private settle(): Promise<void> {
    const step = async (): Promise<void> => {
      if (this.listeners.size && !this.handlers.length && supports("1.7")) await this.register();
      if (!this.listeners.size && this.handlers.length) await this.unregister();
    };
    return (this.settled = this.settled.then(step).catch(() => undefined));
  }

  private register(): Promise<void> {
    const tell = async (edit?: Edit): Promise<void> => {
      if (edit) this.onEdit(edit);
      for (const listener of this.listeners) listener();
    };
    const changed = (): Promise<void> => tell();
    const sorted = ({ worksheetId }: { worksheetId: string }): Promise<void> => tell({ sheet: worksheetId });
    return run(async (context) => {
      const sheets = context.workbook.worksheets;
      const handlers: Handler[] = [sheets.onAdded.add(changed), sheets.onDeleted.add(changed)];
      if (supports("1.8")) handlers.push(sheets.onCalculated.add(changed));
      if (supports("1.9")) handlers.push(sheets.onChanged.add((event) => tell(editOf(event))));
      if (supports("1.10")) handlers.push(sheets.onRowSorted.add(sorted), sheets.onColumnSorted.add(sorted));
      if (supports("1.17")) handlers.push(sheets.onNameChanged.add(changed));
      await context.sync();
      this.handlers = handlers;
      // Nothing told of what happened until now.
      this.onEdit({});
    });
  }

  /** In the context that added them. */
  private unregister(): Promise<void> {
    const handlers = this.handlers.splice(0);
    return Excel.run(handlers[0].context, async (context) => {
      for (const handler of handlers) handler.remove();
      await context.sync();
    });
  }
}
