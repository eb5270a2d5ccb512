import { type Token, tokenize, tokenTypes } from "@borgar/fx/xlsx";

/**
 * What the library takes apart, so that a comma in it would end an argument: a quoted path to another workbook, and
 * brackets that it cannot read. Also a quote that is never closed, which would swallow the rest of the formula.
 */
const STRAY = /^(?:'(?:[^']|'')*'|\[(?:'[^]|[^'[\]]|\[(?:'[^]|[^'\]])*\]?)*\]?|["'])/;

const hasStray = ({ type, value, unterminated }: Token): boolean =>
  unterminated || (type === tokenTypes.UNKNOWN && /['[]/.test(value));

/** The tokens of a formula or any part of one, well formed or not. Their values add up to the text. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let rest = text; rest;) {
    // Without the sign, the library throws at (LET(c,1,c)).
    const found = tokenize(`=${rest}`).slice(1);
    const count = found.findIndex(hasStray);
    if (count < 0) return tokens.concat(found);
    const sound = found.slice(0, count);
    const start = sound.reduce((length, { value }) => length + value.length, 0);
    const mark = start + found[count].value.search(/["'[]/);
    const end = mark + (STRAY.exec(rest.slice(mark))?.[0].length ?? 1);
    tokens.push(...sound, { type: tokenTypes.UNKNOWN, value: rest.slice(start, end) });
    rest = rest.slice(end);
  }
  return tokens;
}
