// Keeps the pane on one formula, and reads it again whenever the workbook may have changed.
import type { Engine } from "../../functions/runtime/engine";
import type { Runner } from "../../functions/runtime/runner";
import { type Cell, formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { whereNow } from "./moved";
import { isOurs, type CellState, readingOf } from "./reading";
import { isSameCall } from "./recorded";

export interface Tracked {
  /** The cells of the workbook's RiskBudget formulas. Absent until it has first been looked at. */
  formulas?: Cell[];
  /** Absent while no formula is chosen. */
  reading?: CellState;
  /** Why the workbook could not be read. Nothing older is shown in its place. */
  failure?: string;
}

/** An edit and the recalculation that follows it are one change. */
const QUIET_MS = 80;
/** What may be out of date stays in sight no longer than this. */
const PATIENCE_MS = 500;
/** A result reaches its cell a moment after it is calculated, and no event need tell of it. So the pane looks again. */
const SECOND_LOOKS_MS = [200, 400, 800, 1600, 3200];
/** For this many of those, a cell that lags behind its inputs is taken to be calculating. */
const LOOKS_OF_GRACE = 3;

export class Tracker {
  private tracked: Tracked = {};
  private readonly listeners = new Set<() => void>();
  private address?: string;
  private cells: Cell[] = [];
  private calls = "";
  private lastReady?: CellState;
  /** What has happened since the last look that was finished. */
  private due = { selection: true, change: true };
  private look?: AbortController;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly workbook: Workbook,
    private readonly engine: Engine,
    private readonly runner: Runner,
  ) {}

  readonly current = (): Tracked => this.tracked;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Until the function that it gives is called. */
  follow(): () => void {
    const changed = (): void => this.schedule({ change: true }, QUIET_MS);
    const stops = [
      this.workbook.onSelectionChanged(() => this.schedule({ selection: true })),
      this.workbook.onChanged(changed),
      this.engine.journal.subscribe(() => (this.hasNewCalls() ? changed() : this.showProgress())),
    ];
    this.schedule({ selection: true, change: true });
    return () => {
      for (const stop of stops) stop();
      this.cancel();
      this.withdraw();
    };
  }

  readonly choose = (address: string): void => {
    this.address = address;
    this.schedule({ selection: false, change: true });
  };

  readonly refresh = (): void => this.schedule({ change: true });

  /** What is no longer followed may go out of date, and must not be seen again before the next look. */
  private withdraw(): void {
    const { formulas, reading } = this.tracked;
    if (reading) this.publish({ formulas, reading: { cell: reading.cell, state: "calculating" } });
  }

  /** Whether a call has begun or ended. Progress alone must not start the look again, or it would never end. */
  private hasNewCalls(): boolean {
    const before = this.calls;
    this.calls = this.engine.journal
      .calculations()
      .map(({ id, outcome }) => (outcome ? id : -id))
      .join();
    return this.calls !== before;
  }

  private showProgress(): void {
    const { reading } = this.tracked;
    if (reading?.state !== "calculating") return;
    const calculation = this.engine.journal.calculations().find(({ id }) => id === reading.calculation?.id);
    if (calculation) this.publish({ ...this.tracked, reading: { ...reading, calculation } });
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.look?.abort();
  }

  private schedule(due: Partial<Tracker["due"]>, delay = 0, attempt = 0): void {
    this.cancel();
    this.due = { ...this.due, ...due };
    const { signal } = (this.look = new AbortController());
    this.timer = setTimeout(() => {
      this.lookAgain(signal, attempt).catch((error: Error) => {
        if (signal.aborted) return;
        this.due.change = true;
        this.publish({ formulas: this.tracked.formulas ?? [], failure: error.message });
      });
    }, delay);
  }

  private publish(tracked: Tracked): void {
    this.tracked = tracked;
    if (tracked.reading?.state === "ready") this.lastReady = tracked.reading;
    for (const listener of this.listeners) listener();
  }

  /** Selecting any other cell leaves the pane where it is, so that inputs can be edited beside their result. */
  private async settleAddress(signal: AbortSignal): Promise<Cell | undefined> {
    const { workbook, due } = this;
    const active = due.selection ? await workbook.activeCell() : undefined;
    if (signal.aborted) return undefined;
    // A host that tells of no edits may have moved the formula all the same.
    const shown = this.tracked.reading?.cell;
    const hasMoved = shown && !due.change && formulaOf(await this.cellAt(shown.address)) !== formulaOf(shown);
    const cells = due.change || hasMoved ? (await workbook.findFormulas()).filter(isOurs) : this.cells;
    if (signal.aborted) return undefined;
    if (isOurs(active)) this.address = active.address;
    else if (this.address && cells !== this.cells)
      this.address = whereNow(this.address, this.cells, cells) ?? this.address;
    this.cells = cells;
    this.due = { selection: false, change: due.change || Boolean(hasMoved) };
    const cell = this.address ? await this.cellAt(this.address) : undefined;
    return isOurs(cell) ? cell : undefined;
  }

  /** Undefined where its sheet is gone. Any other trouble shows when the formulas are next listed. */
  private cellAt(address: string): Promise<Cell | undefined> {
    return this.workbook.readCell(address).catch(() => undefined);
  }

  private async lookAgain(signal: AbortSignal, attempt: number): Promise<void> {
    const cell = await this.settleAddress(signal);
    if (signal.aborted) return;
    const formulas = this.cells;
    if (!cell) {
      [this.address, this.due.change] = [undefined, false];
      return this.publish({ formulas });
    }
    const shown = this.tracked.reading;
    if (!this.due.change && shown?.state === "ready" && shown.cell.address === cell.address) return;

    const showWork = (): void =>
      void (signal.aborted || this.publish({ formulas, reading: { cell, state: "calculating" } }));
    const patience = setTimeout(showWork, PATIENCE_MS);
    const reading = await readingOf(cell, {
      workbook: this.workbook,
      calculations: this.engine.journal.calculations(),
      run: (job) => this.runner.run(job, { signal }),
    }).finally(() => clearTimeout(patience));
    if (signal.aborted) return;
    this.due.change = false;
    const lags = reading.state === "unconfirmed" || (reading.state === "calculating" && !reading.calculation);
    if (lags && attempt < SECOND_LOOKS_MS.length)
      this.schedule({ change: true }, SECOND_LOOKS_MS[attempt], attempt + 1);
    const isEarly = lags && attempt < LOOKS_OF_GRACE;
    this.publish({ formulas, reading: isEarly ? { cell, state: "calculating" } : keptIfSame(this.lastReady, reading) });
  }
}

/** The same object while nothing has changed, so that what the pane derived from it stands. */
function keptIfSame(before: CellState | undefined, now: CellState): CellState {
  if (before?.state !== "ready" || now.state !== "ready") return now;
  const isSame =
    JSON.stringify(before.cell) === JSON.stringify(now.cell) &&
    before.subject.wrapped === now.subject.wrapped &&
    isSameCall(before.subject.call, now.subject.call);
  return isSame ? before : now;
}
