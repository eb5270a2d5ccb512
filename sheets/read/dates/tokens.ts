const DIGIT = /\p{Nd}/u;
/** Letters that carry a stroke rather than an accent, and so do not decompose. */
const STROKED: Record<string, string> = { ı: "i", ł: "l", ø: "o", đ: "d", ς: "σ" };
/** Many scripts join a name to its neighbours, so outside these three a token is a single character. */
const TOKEN = /\d+|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]+|[\p{L}\p{M}]/gu;

/** Unicode keeps each script's digits in a run from 0 to 9. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** ASCII digits, dashes and spaces, and no direction marks. */
export function tidy(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/(?!\d)\p{Nd}/gu, asciiDigit)
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .trim();
}

/** The words and numbers of tidy text, without case, accents or punctuation. */
export function tokensOf(text: string): string[] {
  const folded = text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .replace(/[ıłøđς]/g, (letter) => STROKED[letter])
    .replace(/[ʻʼ]/g, "'");
  return folded.match(TOKEN) ?? [];
}

export function isNumber(token: string): boolean {
  return token[0] <= "9";
}

/** The same for "tháng 03" as for "Thang 3". */
export function keyOf(tokens: readonly string[]): string {
  return tokens.map((token) => (isNumber(token) ? Number(token) : token)).join(" ");
}
