/** @import { Audit, Page, Parameters, Problem, Replay, Report } from "../types.js" */
/** @import { Corrections } from "./report.js" */
import { ask } from "../common/api.js";
import { byId, element, enable, fill, offer, onClick } from "../common/dom.js";
import { chooseFiles, download, fileStem, offerExamples } from "../common/files.js";
import { Latest, pause } from "../common/latest.js";
import { goTo } from "../common/navigation.js";
import { problemCard } from "../common/results.js";
import { setup, underRules } from "../common/settings.js";
import { keep, keepWithFiles, recall, recallWithFiles } from "../common/storage.js";
import { bring, choose } from "../evaluate/work.js";
import { auditArticle } from "./findings.js";
import { replayArticle } from "./replay.js";
import { ReportView } from "./report.js";

const LULL_MILLISECONDS = 400;

const picker = byId("audit-ruleset", HTMLSelectElement);
const result = byId("audit-result");
const loading = new Latest();
const subject = await recallWithFiles("audit", { file: /** @type {File | null} */ (null), id: "", ruleset: "" });

/** They are typed, and so are stored at once; the id ties them to their file. */
const typed = recall("audit.cells", { id: "", cells: /** @type {Corrections} */ ({}) });

/** @type {Corrections} */
let corrections = typed.id === subject.id ? typed.cells : {};

/** @type {ReportView | null} */
let reportView = null;

/** @type {string[]} */
let markets = [];

/** @type {Page} */
export const auditPage = { refresh, take };

function refresh() {
  loading.cancel();
  byId("audit-empty").hidden = subject.file !== null;
  byId("audit-work").hidden = subject.file === null;
  offerExamples(byId("audit-examples"), setup.auditExamples, take);
  if (!subject.file) {
    return;
  }
  const rulesets = setup.rulesets.map(({ name, title }) => /** @type {[string, string]} */ ([name, title]));
  const isKnown = rulesets.some(([name]) => name === subject.ruleset);
  offer(picker, [["", `What it cites, or else ${setup.defaultRuleset}`], ...rulesets], isKnown ? subject.ruleset : "");
  byId("audit-name").textContent = subject.file.name;
  byId("audit-under").hidden = false;
  start(0);
}

/** @param {number} delay */
function start(delay) {
  enable("audit-take", false);
  enable("audit-download", false);
  if (reportView) {
    reportView.withdraw("Checking…", [], corrections);
  } else {
    fill(result, element("p", "scroll quiet", "Reading…"));
  }
  loading.run((signal) => pause(delay, signal).then(() => load(signal)), showProblems);
}

/** @param {AbortSignal} signal */
async function load(signal) {
  // The tables are drawn from the report as it is, so that they are there even if a correction leaves nothing to audit.
  if (!reportView && Object.keys(corrections).length > 0) {
    showAnswer(await ask("view/audit", call({ cell: [] }), signal));
    start(0);
    return;
  }
  showAnswer(await ask("view/audit", call(), signal));
}

/** @param {{ audit?: Audit, replay?: Replay, report?: Report }} answer */
function showAnswer({ audit, replay, report }) {
  const decided = audit ? [audit.market] : (replay?.markets ?? []);
  markets = report ? report.rulesets.map((ruleset) => ruleset.name) : decided.map((market) => market.ruleset);
  byId("audit-under").hidden = Boolean(replay);
  enable("audit-take", !replay || replay.status === "confirmed");
  enable("audit-download", !replay);
  if (!report) {
    fill(result, audit && auditArticle(audit), replay && replayArticle(replay));
    return;
  }
  if (!reportView) {
    reportView = new ReportView(report, correct);
    fill(result, reportView.elements);
  }
  reportView.show(report, corrections);
}

/** @param {Problem[]} problems */
function showProblems(problems) {
  const cards = problems.map((problem) => problemCard(problem));
  if (reportView) {
    reportView.withdraw("No audit", cards, corrections);
  } else {
    fill(result, element("div", "scroll narrow", element("h2", "", "It could not be audited"), cards));
  }
}

/** @param {string} address @param {string | null} text */
function correct(address, text) {
  if (text === null) {
    delete corrections[address];
  } else {
    corrections[address] = text;
  }
  keep("audit.cells", { id: subject.id, cells: corrections });
  start(text === null ? 0 : LULL_MILLISECONDS);
}

/** @param {Parameters} [more] */
function call(more) {
  const cell = Object.entries(corrections).map(([address, text]) => `${address}=${text}`);
  return underRules({ files: subject.file ? [subject.file] : [], parameters: { ruleset: picker.value, cell, ...more } });
}

/** @param {File[]} files */
function take([file]) {
  if (file) {
    open(file);
  }
}

/** @param {File | null} file */
function open(file) {
  corrections = {};
  reportView = null;
  change({ file, id: crypto.randomUUID(), ruleset: "" });
}

/** @param {Partial<typeof subject>} what */
function change(what) {
  keepWithFiles("audit", Object.assign(subject, what));
  refresh();
}

/** @param {AbortSignal} signal */
async function openInEvaluate(signal) {
  if (!subject.file) {
    return;
  }
  if (Object.keys(corrections).length === 0) {
    await bring(subject.file);
  } else {
    const device = await ask("import", call({ ruleset: null, asOf: null }), signal);
    await bring(new File([JSON.stringify(device)], `${subject.file.name}.json`));
  }
  choose({ markets });
  goTo("evaluate");
}

function downloadAudit() {
  const kind = Object.keys(corrections).length > 0 ? "audit-with-corrections" : "audit";
  download("audit", call({ format: "html" }), `${fileStem(subject.file?.name ?? "")}.${kind}.html`);
}

picker.addEventListener("change", () => change({ ruleset: picker.value }));
onClick("audit-choose", () => chooseFiles().then(take));
onClick("audit-open", () => chooseFiles().then(take));
onClick("audit-clear", () => open(null));
onClick("audit-take", () => loading.run(openInEvaluate, showProblems));
onClick("audit-download", downloadAudit);
