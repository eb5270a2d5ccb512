import { inPlayground, inSimulatedExcel } from "./months/hosts.js";
import { threeMonths } from "./months/routine.js";

describe.each([
  ["the playground", inPlayground],
  ["the simulated Excel", inSimulatedExcel],
])("an account in %s", (_, open) => {
  let host;
  beforeAll(async () => void (host = await open()));
  afterAll(() => host?.close());
  threeMonths(() => host);
});
