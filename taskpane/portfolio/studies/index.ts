import { bandsStudy } from "./bands";
import { changesStudy } from "./changes";
import { episodesStudy } from "./episodes";
import { frontierStudy } from "./frontier";
import { groupsStudy } from "./groups";
import { impliedStudy } from "./implied";
import { measuresStudy } from "./measures";
import { methodsStudy } from "./methods";
import { movesStudy } from "./moves";
import type { Study } from "./study";
import { walkStudy } from "./walk";

/** The analyst's questions, and the studies that answer each. */
export const QUESTIONS: readonly { question: string; studies: readonly Study[] }[] = [
  { question: "Where do we stand?", studies: [changesStudy, groupsStudy, movesStudy] },
  { question: "What can we expect?", studies: [frontierStudy, impliedStudy] },
  { question: "How sure are we?", studies: [methodsStudy, measuresStudy, bandsStudy] },
  { question: "How would it have done?", studies: [walkStudy, episodesStudy] },
];

/** In the order of the tab, and of the report. */
export const STUDIES: readonly Study[] = QUESTIONS.flatMap(({ studies }) => studies);
