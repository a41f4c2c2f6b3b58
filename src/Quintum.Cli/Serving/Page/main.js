import { ask, runJob } from "./api.js";
import { byId, element, listItem } from "./dom.js";
import { clearFaults, fieldElement, showFault, valuesIn } from "./fields.js";
import { clearResult, showResult } from "./result.js";
import { showRoles } from "./roles.js";

const mainFields = ["covariates", "by", "where"];
const forCensuses = ["report", "cohorts"];
const mostFilesShown = 200;
const largestTable = 5e6;

// The cookie has the key now, so it need not stay in the address bar or the history.
history.replaceState(null, "", "/");
const [form, listing] = await Promise.all([ask("form"), ask("files")]);
const fileNames = listing.files.map(({ name }) => name);
const allFields = [...form.reading, ...form.methods.flatMap(({ fields }) => fields)];
const labels = new Map(allFields.map(({ name, label }) => [`--${name}`, `“${label}”`]));

/** The chosen file, which is null for the simulated survey; what was found in it; and the work that is going on. */
let file = null;
let survey = null;
let working = null;
const keptFields = new Map();

const isTable = () => byId("as-table").checked;
const suits = (field) => (isTable() ? field.table : field.survey);
const chosenMethod = () => form.methods.find(({ name }) => name === byId("questions").querySelector(":checked")?.value);
const failWithFile = (fault) => showFault({ message: fault.message }, "file-error");

function size(bytes) {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${Math.round(bytes / 1e6)} MB` : `${Math.ceil(bytes / 1e3)} kB`;
}

function showFiles() {
  const typed = byId("file-search").value.toLowerCase();
  const found = listing.files.filter(({ name }) => name.toLowerCase().includes(typed)).slice(0, mostFilesShown);
  byId("files").replaceChildren(...found.map(({ name, bytes }) => listItem(name, size(bytes), () => choose(name).catch(failWithFile))));
  if (!found.length) byId("files").append(element("li", { class: "help" }, "The folder has no such data file."));
}

function orderFor(command, options = {}) {
  if (file === null) return { command, options: { ...options, example: "" } };
  const all = { ...options, ...valuesIn(byId("reading-fields")) };
  return isTable() ? { command, options: { table: file, ...all } } : { command, file, options: all };
}

function showWork(state) {
  const hadFocus = byId("action").contains(document.activeElement);
  byId("run").hidden = state !== null;
  byId("cancel").hidden = byId("progress").hidden = state === null;
  byId("stage").textContent = state ? `${state.stage}…` : "";
  if (state?.share) byId("progress").value = state.share;
  else byId("progress").removeAttribute("value");
  if (hadFocus) byId(state ? "cancel" : "run").focus();
}

/** Runs one command at a time: a new one cancels the last. Gives null if it was cancelled. */
async function work(order) {
  working?.abort();
  const own = (working = new AbortController());
  clearFaults();
  byId("action").hidden = false;
  showWork({ stage: "Starting" });
  try {
    return await runJob(order, own.signal, showWork);
  } finally {
    if (working === own) {
      showWork(null);
      byId("stage").textContent = own.signal.aborted ? "Cancelled." : "";
    }
  }
}

function showReadingFields(values) {
  const fields = file === null ? [] : form.reading.filter(suits);
  byId("reading-fields").replaceChildren(...fields.map((field) => fieldElement(field, fileNames, null, values[field.name])));
  byId("reading").hidden = byId("as-table-field").hidden = file === null;
  byId("matching").hidden = file === null || isTable();
}

function showQuestions(before = chosenMethod()) {
  const applies = (method) => (isTable() ? method.takesTable : survey !== null && (survey.hasHistories || forCensuses.includes(method.name)));
  const methods = form.methods.filter(applies);
  const first = methods.includes(before) ? before : methods[0];
  const choice = (method) =>
    element(
      "label",
      {},
      element("input", { type: "radio", name: "question", value: method.name, checked: method === first ? "" : null, change: showFields }),
      element("span", {}, method.question),
      element("small", {}, method.purpose),
    );
  byId("questions").replaceChildren(...methods.map(choice));
  byId("asking").hidden = byId("choosing-women").hidden = byId("action").hidden = methods.length === 0;
  byId("questions").querySelector(":checked")?.parentElement.scrollIntoView({ block: "nearest" });
  byId("show-checks").hidden = survey === null;
  showFields();
}

/** The groups and the filter stay as they are from one question to the next, with any values that are ticked. */
function showFields() {
  const fields = chosenMethod()?.fields.filter(suits) ?? [];
  const elementOf = (field) => fieldElement(field, fileNames, survey);
  const keptOf = (field) => {
    if (!keptFields.has(field.help)) keptFields.set(field.help, elementOf(field));
    return keptFields.get(field.help);
  };
  const isMain = ({ name }) => mainFields.includes(name);
  byId("main-fields").replaceChildren(...fields.filter(isMain).map(keptOf));
  byId("more-fields").replaceChildren(...fields.filter((field) => !isMain(field)).map(elementOf));
  clearFaults(byId("choosing-women"));
}

/** The first method that can use the file as a published table, if any can. */
async function methodForTable() {
  const table = file;
  if (table === null || listing.files.find(({ name }) => name === table).bytes > largestTable) return undefined;
  for (const method of form.methods.filter(({ takesTable }) => takesTable)) {
    const order = { command: method.name, options: { table } };
    const job = await runJob(order, new AbortController().signal, () => {}).catch(() => null);
    if (file !== table) return undefined;
    if (job) return method;
  }
  return undefined;
}

function takeAsTable(method) {
  byId("as-table").checked = true;
  showReadingFields(valuesIn(byId("reading-fields")));
  showQuestions(method);
  byId("subtitle").textContent = `This is read as a published table.${method ? " The question that it can answer is chosen." : ""}`;
}

/** Reads the file. One that has just been chosen and is no survey may be a table. */
async function read(isNew = false) {
  survey = null;
  keptFields.clear();
  showQuestions();
  clearFaults();
  clearResult(file ?? "A simulated survey");
  if (isTable()) {
    working?.abort();
    return takeAsTable(await methodForTable());
  }
  try {
    const job = await work(orderFor("inspect"));
    if (job !== null) {
      const found = await ask(`jobs/${job.id}/variables`);
      survey = { ...found, job: job.id, inspection: job };
      await showResult(job, "inspect", labels);
    }
  } catch (fault) {
    const method = isNew ? await methodForTable() : undefined;
    if (method) return takeAsTable(method);
    const isAboutColumns = fault.field === "map";
    showFault(isAboutColumns ? { message: fault.message } : fault, "file-error");
    byId("matching").open ||= isAboutColumns;
  }
  showQuestions();
}

async function choose(name) {
  file = name;
  byId("file-name").textContent = name ?? "A simulated survey";
  byId("choosing").hidden = true;
  byId("chosen").hidden = false;
  byId("as-table").checked = byId("matching").open = byId("reading").open = false;
  for (const id of ["roles", "map-saved"]) byId(id).replaceChildren();
  byId("change").focus();
  const saved = name === null ? null : (await ask(`map?file=${encodeURIComponent(name)}`)).map;
  showReadingFields(saved ? { map: saved } : {});
  await read(true);
}

async function run(event) {
  event.preventDefault();
  const method = chosenMethod();
  if (!method) return;
  clearResult(method.question);
  try {
    const job = await work(orderFor(method.name, valuesIn(byId("choosing-women"))));
    if (job === null) return;
    await showResult(job, method.name, labels);
    byId("answer-heading").focus();
  } catch (fault) {
    showFault(fault);
  }
}

async function saveMap() {
  const { saved } = await ask("map", "POST", { file, map: byId("field-map").value });
  byId("map-saved").textContent = `Saved as ${saved}. The page will use it whenever this file is chosen.`;
}

const on = (id, event, action) => byId(id).addEventListener(event, action);
on("file-search", "input", showFiles);
on("example", "click", () => choose(null).catch(failWithFile));
on("change", "click", () => {
  byId("choosing").hidden = false;
  byId("file-search").focus();
});
on("as-table", "change", () => {
  showReadingFields(valuesIn(byId("reading-fields")));
  read();
});
on("matching", "toggle", () => {
  if (byId("matching").open && !byId("roles").hasChildNodes()) showRoles(orderFor("inspect"), failWithFile).catch(failWithFile);
});
on("show-checks", "click", () => showResult(survey.inspection, "inspect", labels).catch(failWithFile));
on("try-map", "click", () => read());
on("read-again", "click", () => read());
on("save-map", "click", () => saveMap().catch(failWithFile));
on("cancel", "click", () => working?.abort());
on("steps", "submit", run);

byId("folder").textContent = `Files in ${listing.folder}`;
showFiles();
