// New, Open and Save: what is asked, in which order, and what is said afterwards.
import type { DocumentSheet, WorkbookDocument } from "../../sheets/files/document";
import { plannedSheet } from "../../sheets/files/planned";
import { Ambiguous, type OpenedFile, type TextOptions } from "../../sheets/files/text/options";
import { EXAMPLES } from "../../functions/examples";
import type { Captured } from "../document/fromUniver";

export interface Screen {
  /** In place of the open workbook. Gives warnings on what it could not take. */
  show(document: WorkbookDocument): Promise<string[]>;
  /** Warnings on values that came out otherwise than the document has them, once all are calculated. */
  differencesFrom(document: WorkbookDocument, signal: AbortSignal): Promise<string[]>;
  /** Gives the sheet's name. */
  add(sheet: DocumentSheet): Promise<string>;
  /** Once all formulas are calculated. */
  capture(signal: AbortSignal): Promise<Captured>;
  isTyping(): boolean;
  onEdit(listener: () => void): void;
}

export interface Disk {
  read(file: File, options: TextOptions, signal: AbortSignal): Promise<OpenedFile>;
  write(name: string, document: WorkbookDocument, signal: AbortSignal): Promise<void>;
}

export interface Question {
  title: string;
  text: string;
  choices: readonly { value: string; label: string }[];
  /** Undefined cancels. */
  answer(value?: string): void;
}

export interface Message {
  intent: "success" | "warning" | "error";
  title: string;
  warnings?: string[];
  notes?: string[];
}

export interface DeskState {
  name: string;
  isChanged: boolean;
  work?: { label: string; cancel?: () => void };
  question?: Question;
  message?: Message;
  /** The address of a formula that depends on itself. */
  circular?: string;
}

const UNTITLED = "Untitled.xlsx";
const EXAMPLES_NAME = "Examples.xlsx";
const BEFORE_CLOSING = [
  { value: "save", label: "Save first" },
  { value: "discard", label: "Discard changes" },
];

const asWorkbook = (file: string): string => `${file.replace(/\.\w{1,4}$/, "")}.xlsx`;
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 30));

function done(title: string, warnings: string[], notes: string[] = []): Message {
  return { intent: warnings.length ? "warning" : "success", title, warnings, notes };
}

export class Desk {
  private state: DeskState = { name: EXAMPLES_NAME, isChanged: false };
  private readonly listeners = new Set<() => void>();
  private edits = 0;
  /** Whether the workbook is the examples, with nothing of the user's in it. */
  private isPristine = true;
  private queue: Promise<unknown> = Promise.resolve();
  private comparison?: AbortController;

  constructor(
    private readonly screen: Screen,
    private readonly disk: Disk,
  ) {
    screen.onEdit(() => {
      this.edits++;
      this.isPristine = false;
      this.comparison?.abort();
      if (!this.state.isChanged) this.update({ isChanged: true });
    });
  }

  readonly current = (): DeskState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly hasUnsavedWork = (): boolean => this.state.isChanged || this.screen.isTyping();

  readonly dismiss = (): void => this.update({ message: undefined });

  readonly noteCircular = (circular?: string): void => {
    if (circular !== this.state.circular) this.update({ circular });
  };

  readonly showBlank = (): Promise<void> =>
    this.run("No new workbook", (signal) =>
      this.replace(UNTITLED, { sheets: [plannedSheet({ name: "Sheet1", blocks: [] })] }, signal),
    );

  readonly showExamples = (): Promise<void> =>
    this.run("The examples were not opened", async (signal) => {
      if (await this.replace(EXAMPLES_NAME, { sheets: EXAMPLES.map(plannedSheet) }, signal)) this.isPristine = true;
    });

  /** A workbook replaces the open one, and a text file becomes a sheet of it, but does not join the examples. */
  readonly open = (file: File): Promise<void> =>
    this.run(`${file.name} was not opened`, async (signal) => {
      const opened = await this.settled((options) => this.disk.read(file, options, signal));
      if (!opened) return;
      const joins = opened.lines && !this.isPristine;
      await (joins ? this.addText(file.name, opened) : this.openWorkbook(file.name, opened, signal));
    });

  readonly save = (): Promise<void> => this.run("Saving failed", (signal) => this.write(signal));

  /** Reads again with each answer, until nothing is ambiguous. Undefined if a question is cancelled. */
  async settled<T>(read: (options: TextOptions) => T | Promise<T>, options: TextOptions = {}): Promise<T | undefined> {
    try {
      return await read(options);
    } catch (error) {
      if (!(error instanceof Ambiguous)) throw error;
      const answer = await this.ask({ title: "Which is meant?", text: error.message, choices: error.choices });
      return answer === undefined ? undefined : this.settled(read, { ...options, [error.option]: answer });
    }
  }

  warn(title: string, warnings: string[]): void {
    if (warnings.length) this.update({ message: done(title, warnings) });
  }

  private update(change: Partial<DeskState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  /** One task at a time, in the order asked. */
  private run(failure: string, task: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
    const attempt = async (): Promise<void> => {
      const controller = new AbortController();
      this.update({ work: { label: "Reading the file", cancel: () => controller.abort() } });
      try {
        await task(controller.signal);
      } catch (error) {
        if (!controller.signal.aborted)
          this.update({ message: { intent: "error", title: failure, notes: [(error as Error).message] } });
      }
      this.update({ work: undefined });
    };
    const turn = this.queue.then(attempt);
    this.queue = turn;
    return turn;
  }

  private ask(question: Omit<Question, "answer">): Promise<string | undefined> {
    this.state.question?.answer();
    return new Promise((resolve) => {
      const answer = (value?: string): void => {
        this.update({ question: undefined });
        resolve(value);
      };
      this.update({ question: { ...question, answer } });
    });
  }

  /** A step that cannot be cancelled, and may hold the page. The pause lets its label be drawn. */
  private async commitTo(label: string): Promise<void> {
    this.update({ work: { label }, message: undefined });
    await pause();
  }

  private async mayClose(signal: AbortSignal): Promise<boolean> {
    if (!this.hasUnsavedWork()) return true;
    const text = `${this.state.name} has changes that are not saved.`;
    const answer = await this.ask({ title: "Save your changes?", text, choices: BEFORE_CLOSING });
    if (answer !== "save") return answer === "discard";
    // What the file does not keep must be read while the workbook is still there.
    const isWhole = await this.write(signal);
    return isWhole && this.mayClose(signal);
  }

  /** Gives warnings, or undefined if the open workbook is to stay. */
  private async replace(name: string, document: WorkbookDocument, signal: AbortSignal): Promise<string[] | undefined> {
    if (!(await this.mayClose(signal))) return undefined;
    this.comparison?.abort();
    await this.commitTo(`Opening ${name}`);
    this.noteCircular();
    const warnings = await this.screen.show(document);
    this.isPristine = false;
    this.update({ name, isChanged: false });
    return warnings;
  }

  private async openWorkbook(name: string, opened: OpenedFile, signal: AbortSignal): Promise<void> {
    const lacking = await this.replace(asWorkbook(name), opened.document, signal);
    if (!lacking) return;
    const report = (...more: string[]): void =>
      this.update({ message: done(`Opened ${name}`, [...opened.warnings, ...lacking, ...more], opened.notes) });
    report();
    this.comparison = new AbortController();
    // After an edit, a difference would be the user's own.
    this.screen.differencesFrom(opened.document, this.comparison.signal).then(
      (differences) => differences.length && report(...differences),
      () => undefined,
    );
  }

  private async addText(file: string, { document, warnings, notes }: OpenedFile): Promise<void> {
    await this.commitTo(`Adding ${file}`);
    const sheet = await this.screen.add(document.sheets[0]);
    const isUnnamed = [UNTITLED, EXAMPLES_NAME].includes(this.state.name);
    const message = done(`Added ${file} as the sheet "${sheet}"`, warnings, notes);
    this.update({ name: isUnnamed ? asWorkbook(file) : this.state.name, message });
  }

  /** Gives whether the file keeps everything. */
  private async write(signal: AbortSignal): Promise<boolean> {
    const { name, work } = this.state;
    this.update({ work: { ...work, label: "Waiting for formulas to finish" } });
    const { document, lost } = await this.screen.capture(signal);
    const { edits } = this;
    this.update({ work: { ...work, label: `Saving ${name}` } });
    await this.disk.write(name, document, signal);
    const warnings = lost.map((what) => `The file does not keep ${what}.`);
    this.update({ isChanged: this.edits !== edits, message: done(`Saved ${name} as a download`, warnings) });
    return !lost.length;
  }
}
