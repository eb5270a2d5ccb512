// The workbook on the screen, and the pane beside it. Each new workbook gets a new pane.
import { IFunctionService } from "@univerjs/preset-sheets-core";
import { CommandType, ICommandService, IUndoRedoService } from "@univerjs/presets";
import type { DocumentSheet, WorkbookDocument } from "../sheets/files/document";
import type { Engine } from "../functions/runtime/engine";
import { mount } from "../taskpane/App";
import { onSheet } from "../sheets/workbook/address";
import type { Screen } from "./bar/desk";
import { type Captured, capture } from "./document/fromUniver";
import { furnish } from "./document/furnish";
import { changedValues, keepSavedValues } from "./document/savedValues";
import { workbookData } from "./document/toUniver";
import { whenCalculated } from "./formula/calculation";
import { type Book, Grid, type Sheet } from "./grid";
import type { Univer } from "./univer";
import { type UniverWorkbook, univerWorkbook } from "./workbook";

const EDITS = /^(sheet|data-validation)\.mutation\.|^formula\.mutation\.(set|remove)-defined-name$/;
/** Univer's own upkeep. */
const UPKEEP = /auto-height$|mark-dirty|\.empty$/;

export class UniverScreen implements Screen {
  private shown?: { book: Book; workbook: UniverWorkbook; unmount?: () => void };

  /** `extend` is called once the first workbook exists, before which Univer has no services for sheets. */
  constructor(
    private readonly univer: Univer,
    private readonly engine: Engine,
    private readonly pane: HTMLElement,
    private extend?: () => void,
  ) {}

  get workbook(): UniverWorkbook | undefined {
    return this.shown?.workbook;
  }

  async show(given: WorkbookDocument): Promise<string[]> {
    const { api, injector, rendered } = this.univer;
    const hasFunction = (name: string): boolean =>
      Boolean(this.extend) || /^(LET|LAMBDA)$/.test(name) || injector.get(IFunctionService).hasExecutor(name);
    const { document, warnings } = keepSavedValues(given, hasFunction);
    const data = workbookData(document);
    await this.close();
    const book = api.createWorkbook(data);
    this.extend?.();
    this.extend = undefined;
    await rendered;

    const workbook = univerWorkbook(api, book, injector);
    this.shown = { book, workbook };
    for (const [k, sheet] of book.getSheets().entries()) await furnish(api, sheet, document.sheets[k]);
    const visible = document.sheets.filter(({ isHidden }) => !isHidden);
    const active = visible.find(({ name }) => name === document.active) ?? visible[0];
    const grid = new Grid(book, injector);
    for (const { name, focus = "A1" } of visible) grid.setFocus(onSheet(name, focus));
    await workbook.select(onSheet(active.name, active.focus ?? "A1"));
    injector.get(IUndoRedoService).clearUndoRedo(book.getId());
    const host = { engine: this.engine, workbook, namespace: "", manual: "pane.html", background: () => undefined };
    this.shown.unmount = mount(this.pane, host);
    return warnings;
  }

  differencesFrom(document: WorkbookDocument, signal: AbortSignal): Promise<string[]> {
    const { injector } = this.univer;
    const grid = new Grid(this.book, injector);
    const valuesOn = (name: string): ReturnType<Grid["valuesOf"]> => grid.valuesOf(grid.sheetNamed(name) as Sheet);
    return whenCalculated(injector, () => changedValues(document, valuesOn), signal);
  }

  async add(sheet: DocumentSheet): Promise<string> {
    await this.book.endEditingAsync(true);
    const name = await (this.workbook as UniverWorkbook).addDocumentSheet(sheet);
    this.pane.querySelector<HTMLElement>('[role="tab"][value="Build"]')?.click();
    return name;
  }

  async capture(signal: AbortSignal): Promise<Captured> {
    const { injector } = this.univer;
    await this.book.endEditingAsync(true);
    return whenCalculated(injector, () => capture(this.book, injector), signal);
  }

  isTyping(): boolean {
    return this.shown?.book.isCellEditing() ?? false;
  }

  onEdit(listener: () => void): void {
    this.univer.injector.get(ICommandService).onCommandExecuted(({ id, type }, options) => {
      const isEdit = type === CommandType.MUTATION && EDITS.test(id) && !UPKEEP.test(id);
      if (this.shown && isEdit && !options?.fromFormula) listener();
    });
  }

  private get book(): Book {
    if (!this.shown) throw new Error("No workbook is open. Choose New or Open.");
    return this.shown.book;
  }

  private async close(): Promise<void> {
    if (!this.shown) return;
    const { book, unmount } = this.shown;
    this.shown = undefined;
    await book.endEditingAsync(false);
    unmount?.();
    const cancelAll = (): void =>
      this.engine.journal.calculations().forEach(({ outcome, cancel }) => outcome ?? cancel());
    // Univer makes one call at a time, so each is cancelled as it comes.
    const stop = this.engine.journal.subscribe(cancelAll);
    cancelAll();
    await whenCalculated(this.univer.injector, stop);
    this.univer.api.disposeUnit(book.getId());
  }
}
