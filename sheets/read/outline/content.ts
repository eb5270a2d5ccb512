export type SeriesKind = "prices" | "returns";
/** What an argument takes. */
export type Content = SeriesKind | "square" | "loadings";

export function isHistory(content: Content): content is SeriesKind {
  return content === "prices" || content === "returns";
}
