/** @import { Audit, Page, Replay } from "../types.js" */
import { ask } from "../common/api.js";
import { byId, element, enable, fill, offer, onClick } from "../common/dom.js";
import { chooseFiles, download, fileStem, offerExamples } from "../common/files.js";
import { Latest } from "../common/latest.js";
import { goTo } from "../common/navigation.js";
import { problemCard } from "../common/results.js";
import { setup, underRules } from "../common/settings.js";
import { keepWithFiles, recallWithFiles } from "../common/storage.js";
import { bring, choose } from "../evaluate/work.js";
import { auditArticle } from "./findings.js";
import { replayArticle } from "./replay.js";

const picker = byId("audit-ruleset", HTMLSelectElement);
const result = byId("audit-result");
const loading = new Latest();
const subject = await recallWithFiles("audit", { file: /** @type {File | null} */ (null), ruleset: "" });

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
  offer(picker, [["", "The usual rules"], ...rulesets], isKnown ? subject.ruleset : "");
  byId("audit-name").textContent = subject.file.name;
  byId("audit-under").hidden = false;
  enable("audit-take", false);
  enable("audit-download", false);
  fill(result, element("p", "scroll quiet", "Reading…"));
  loading.run(load, (problems) => {
    const cards = problems.map((problem) => problemCard(problem));
    fill(result, element("div", "scroll narrow", element("h2", "", "It could not be audited"), cards));
  });
}

/** @param {AbortSignal} signal */
async function load(signal) {
  /** @type {{ audit?: Audit, replay?: Replay }} */
  const { audit, replay } = await ask("view/audit", call(), signal);
  markets = (audit ? [audit.market] : (replay?.markets ?? [])).map((market) => market.ruleset);
  byId("audit-under").hidden = !audit;
  enable("audit-take", Boolean(audit) || replay?.status === "confirmed");
  enable("audit-download", Boolean(audit));
  fill(result, audit && auditArticle(audit), replay && replayArticle(replay));
}

/** @param {string} [format] */
function call(format) {
  return underRules({ files: subject.file ? [subject.file] : [], parameters: { ruleset: picker.value, format } });
}

/** @param {File[]} files */
function take([file]) {
  if (file) {
    change({ file });
  }
}

/** @param {Partial<typeof subject>} what */
function change(what) {
  keepWithFiles("audit", Object.assign(subject, what));
  refresh();
}

async function openInEvaluate() {
  if (subject.file) {
    await bring(subject.file);
    choose({ markets });
    goTo("evaluate");
  }
}

picker.addEventListener("change", () => change({ ruleset: picker.value }));
onClick("audit-choose", () => chooseFiles().then(take));
onClick("audit-open", () => chooseFiles().then(take));
onClick("audit-clear", () => change({ file: null }));
onClick("audit-take", openInEvaluate);
onClick("audit-download", () => download("audit", call("html"), `${fileStem(subject.file?.name ?? "")}.audit.html`));
