import { Ambiguous } from "../../sheets/files/text/options";
import { Desk } from "../../playground/bar/desk";

const WORKBOOK = { document: { sheets: [{ name: "A", cells: [] }] }, warnings: [], notes: [] };

/** `answers` are given to the questions in turn. */
function deskWith({ answers = [], lost = [], read = async () => WORKBOOK, onWrite = () => undefined } = {}) {
  const log = [];
  let edit;
  const screen = {
    show: async () => (log.push("show"), []),
    differencesFrom: async () => [],
    add: async ({ name }) => (log.push("add"), edit(), name),
    capture: async () => ({ document: WORKBOOK.document, lost }),
    isTyping: () => false,
    onEdit: (listener) => (edit = listener),
  };
  const desk = new Desk(screen, { read, write: async (name) => void (log.push(`write ${name}`), onWrite()) });
  desk.subscribe(() => {
    const { question } = desk.current();
    if (!question) return;
    log.push("ask");
    question.answer(answers.shift());
  });
  return { desk, log, edit };
}

test("an unchanged workbook is replaced without a question", async () => {
  const { desk, log } = deskWith();
  await desk.open({ name: "mine.xlsx" });
  expect([log, desk.current().name, desk.hasUnsavedWork()]).toEqual([["show"], "mine.xlsx", false]);
});

test.each([
  [undefined, [], ["ask"]],
  ["discard", [], ["ask", "show"]],
  ["save", [], ["ask", "write Examples.xlsx", "show"]],
  ["save", ["pictures, on A"], ["ask", "write Examples.xlsx"]],
])("with unsaved work, the answer %s and the losses %j lead to %j", async (answer, lost, steps) => {
  const { desk, log, edit } = deskWith({ answers: [answer], lost });
  edit();
  await desk.showBlank();
  expect([log, desk.hasUnsavedWork()]).toEqual([steps, answer === undefined]);
});

test("a refused file asks nothing and changes nothing", async () => {
  const { desk, log, edit } = deskWith({ read: () => Promise.reject(new Error("It is damaged.")) });
  edit();
  await desk.open({ name: "bad.xlsx" });
  expect(log).toEqual([]);
  expect(desk.current()).toMatchObject({ isChanged: true, work: undefined, message: { notes: ["It is damaged."] } });
});

test.each([
  [[",", "dmy"], ["ask", "ask", "show"], "a.xlsx"],
  [[","], ["ask", "ask"], "Examples.xlsx"],
])("a text file is opened once every question is answered: %j", async (answers, steps, name) => {
  const read = async (_, options) => {
    for (const option of ["decimal", "dateOrder"]) if (!options[option]) throw new Ambiguous("Which?", option, []);
    return { ...WORKBOOK, lines: [] };
  };
  const { desk, log } = deskWith({ answers: [...answers], read });
  await desk.open({ name: "a.csv" });
  expect([log, desk.current().name]).toEqual([steps, name]);
});

test("a text file takes the place of the examples, but joins any work of the user's", async () => {
  const { desk, log, edit } = deskWith({ read: async () => ({ ...WORKBOOK, lines: [] }) });
  await desk.showExamples();
  edit();
  await desk.open({ name: "a.csv" });
  const fresh = deskWith({ read: async () => ({ ...WORKBOOK, lines: [] }) });
  for (const name of ["a.csv", "b.csv"]) await fresh.desk.open({ name });
  expect([log, fresh.log, fresh.desk.current().name]).toEqual([["show", "add"], ["show", "add"], "a.xlsx"]);
});

test("an edit made while the file is written is still unsaved", async () => {
  const { desk, edit } = deskWith({ onWrite: () => edit() });
  await desk.save();
  expect(desk.hasUnsavedWork()).toBe(true);
});

test("stopping a file leaves the workbook, and is no error", async () => {
  const read = async (_, __, signal) => {
    desk.current().work.cancel();
    signal.throwIfAborted();
  };
  const { desk, log } = deskWith({ read });
  await desk.open({ name: "large.xlsx" });
  expect([log, desk.current().message, desk.current().work]).toEqual([[], undefined, undefined]);
});
