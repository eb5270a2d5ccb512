// Messages with nothing left to read in them. Code that decides from their words, or rewrites them, then goes wrong.

/** Every letter, digit, space and mark moves to Unicode's private area, where no pattern looks for it. */
const SHIFT = 0xe000;
const shifted = (text, letters, by) => text.replace(letters, (one) => String.fromCharCode(one.charCodeAt(0) + by));

export const scrambled = (text) => shifted(text, /[ -~]/g, SHIFT);

/** Undoes `scrambled` wherever it shows in a text, so that what was shown can be compared with the plain run's. */
export const unscrambled = (text) => shifted(text, /[\ue020-\ue07e]/g, -SHIFT);

const scrambledParts = (parts) => parts.map((part) => (typeof part === "string" ? scrambled(part) : part));

/** A finding or an error. Its places, remedies and facts stay. */
function scrambledMessage(said) {
  const { message, parts, fact } = said;
  return {
    ...said,
    message: scrambled(message),
    ...(parts && { parts: scrambledParts(parts) }),
    ...(fact?.doubt && { fact: { ...fact, doubt: scrambledParts(fact.doubt) } }),
  };
}

/** CHECK's result holds findings and an error too. */
export function scrambledOutcome(outcome) {
  const { findings, error, result } = outcome;
  return {
    ...outcome,
    findings: findings.map(scrambledMessage),
    ...(error && { error: scrambledMessage(error) }),
    ...(result?.kind === "check" && { result: scrambledOutcome(result) }),
  };
}
