import { FileError } from "../document";

const refusal = (message: string): FileError => new FileError(message, false);

export const damaged = (why: string): FileError =>
  refusal(
    `The file is damaged or incomplete: ${why}. Download or copy it again, or open it in Excel and save a new copy.`,
  );

export const tooLarge = (what: string): FileError =>
  refusal(`The workbook is too large: ${what}. Copy the data that you need to a new workbook, and open that.`);

export const notXlsx = (what: string): FileError =>
  refusal(`The file is ${what}. Save the data as an Excel Workbook (.xlsx) or as CSV, and open that.`);

export const locked = (): FileError =>
  refusal("The file is protected by a password. Save a copy without the password, and open that.");

export const unsaveable = (why: string): FileError => refusal(`The workbook was not saved: ${why}`);

export const counted = (count: number): string => count.toLocaleString("en-US");
