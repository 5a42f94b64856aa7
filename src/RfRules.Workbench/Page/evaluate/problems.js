// The errors and questions of the device in the grid, and the facts that it lacks, each at its cell.
/** @import { At, Mark } from "../grid/grid.js" */
/** @import { Device, Market, Place, Problem, Results } from "../types.js" */
import { byId, element, fill } from "../common/dom.js";
import { noteList, problemCard, questionCard } from "../common/results.js";
import { factNamed } from "../common/settings.js";
import { count, heading } from "../common/words.js";
import { openDetails } from "./details.js";
import { statedSources } from "./device.js";
import { deviceFile } from "./device-file.js";
import { grid, rowOf } from "./device-grid.js";
import { bring, history } from "./work.js";

/** @typedef {{ label: string, go?: () => void, at?: At }} Where */

/** @param {string} title @param {import("../common/dom.js").Child[]} cards */
export function listProblems(title, cards) {
  const section = element("section", "", element("div", "heading", element("h2", "", title)), cards);
  fill(byId("problems"), cards.some(Boolean) && section);
}

/** @param {Device} device @param {Problem[]} problems */
export function showErrors(device, problems) {
  const locate = locator(device);
  /** @type {Mark[]} */
  const marks = [];
  const cards = problems.map((problem) => {
    const where = locate(problem.place);
    if (where?.at) {
      marks.push({ ...where.at, tone: "bad", card: () => problemCard(problem, null) });
    }
    return problemCard(problem, where);
  });
  grid.mark(marks);
  listProblems(`${count(problems.length, "thing")} to correct`, cards);
}

/** @param {Device} device @param {Results} results */
export function showOpenPoints(device, { markets, questions }) {
  const marks = missingMarks(device, markets);

  // The server reads the device again with the answer, and gives it back in a form that leaves no doubt.
  const answer = (/** @type {string} */ given) => bring(deviceFile(device).file, { answer: [given] });
  const locate = locator(device);
  const cards = questions.map((question) => {
    const where = locate(question.place);
    if (where?.at) {
      marks.push({ ...where.at, tone: "open", card: () => questionCard(question, null, answer) });
    }
    return questionCard(question, where, answer);
  });
  const imported = noteList("Open when it was imported", [device.unanswered ?? []].flat().map(String), "open");
  grid.mark(marks);
  listProblems(count(questions.length, "question"), [...cards, imported]);
}

/** @param {Device} device @param {Market[]} markets @returns {Mark[]} */
function missingMarks(device, markets) {
  const stated = statedSources(device);
  const missing = stated.map((_, place) => markets.flatMap((market) => market.sources[place].missing));
  return history.present.columns.flatMap(({ key }, column) => {
    const rows = stated.filter((_, place) => missing[place].includes(key)).map(({ index }) => rowOf(index));
    const marks = rows.map((row) => ({ row, column, tone: "open" }));
    const card = () => element("p", "problem open", "Type it here once, and it holds for every source.");
    const isMissingInAll = rows.length > 1 && rows.length === stated.length;
    return isMissingInAll ? [{ row: rowOf(null), column, tone: "open", card }, ...marks] : marks;
  });
}

/** @param {Device} device @returns {(place: Place | null) => Where | null} */
function locator(device) {
  const { file, origins } = deviceFile(device);
  const names = new Map(statedSources(device).map(({ index, name }) => [index, name]));
  return (place) => {
    if (place?.file !== file.name) {
      return place && { label: place.text };
    }
    const origin = origins.get(place.line);
    if (!origin || origin.key === "simultaneous" || origin.key === "unanswered") {
      return null;
    }
    const name = heading(origin.key, factNamed(origin.key));
    if (origin.source === null && factNamed(origin.key)?.isOnDevice) {
      return { label: name, go: openDetails };
    }
    const at = { row: rowOf(origin.source), column: Math.max(0, columnOf(origin.key)) };
    return { label: `${names.get(origin.source ?? -1) ?? "All sources"}: ${name}`, go: () => grid.focus(at), at };
  };
}

/** @param {string} key */
function columnOf(key) {
  return history.present.columns.findIndex((column) => column.key === key);
}
