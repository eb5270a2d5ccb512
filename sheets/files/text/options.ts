import { FileError, type Opened } from "../document";

export type DecimalMark = "." | ",";
export type DateOrder = "dmy" | "mdy" | "ymd";

/** What a text file may not show of itself. Whatever is absent is found from the file. */
export interface TextOptions {
  /** A label that `TextDecoder` knows, such as windows-1250. A byte-order mark overrules it. */
  encoding?: string;
  /** One character. A space stands for runs of spaces. */
  separator?: string;
  /** For numbers such as 1,234, where their column does not decide. */
  decimal?: DecimalMark;
  /** For dates such as 01/02/03. */
  dateOrder?: DateOrder;
}

export interface OpenedFile extends Opened {
  /** Of a text file: the line, from 1, on which each row starts. */
  lines?: number[];
}

export interface Choice {
  /** For the option. */
  value: string;
  /** Such as "Day first: 2024-02-01". */
  label: string;
}

/** The file reads in several ways. Open it again with `{ ...options, [option]: choice.value }`. */
export class Ambiguous extends FileError {
  constructor(
    /** Names the line and the value, and leaves the remedy to whoever asks. */
    message: string,
    readonly option: "decimal" | "dateOrder",
    readonly choices: Choice[],
  ) {
    super(message);
  }
}
