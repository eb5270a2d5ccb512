import { bandsStudy } from "./bands";
import { changesStudy } from "./changes";
import { groupsStudy } from "./groups";
import { measuresStudy } from "./measures";
import { methodsStudy } from "./methods";
import { movesStudy } from "./moves";
import type { Study } from "./study";
import { walkStudy } from "./walk";

/** In the order of the tab, and of the report. */
export const STUDIES: readonly Study[] = [
  changesStudy,
  groupsStudy,
  movesStudy,
  methodsStudy,
  measuresStudy,
  bandsStudy,
  walkStudy,
];
