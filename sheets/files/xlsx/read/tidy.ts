const isEmpty = (value: unknown): boolean =>
  value === undefined || value === false || (typeof value === "object" && !Object.keys(value ?? {}).length);

/** Without the fields that are undefined, false or empty, so that a workbook has one description. */
export const tidy = <T extends object>(fields: T): Partial<T> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value))) as Partial<T>;

/** Undefined for anything but a number above 0. */
export const positive = (text: string | undefined): number | undefined =>
  Number(text) > 0 && Number.isFinite(Number(text)) ? Number(text) : undefined;
