import { request } from "./api.js";
import { byId, element } from "./dom.js";

const formats = [
  ["docx", "Word"],
  ["xlsx", "Excel"],
  ["html", "Web page"],
  ["svg", "Chart"],
  ["csv", "CSV"],
  ["json", "JSON"],
  ["tex", "LaTeX"],
  ["md", "Markdown"],
  ["txt", "Text"],
];
const notForReports = ["svg", "txt"];

/** The result brings its own styles, which this keeps from the rest of the page. */
const frame = byId("result").attachShadow({ mode: "open" });

async function download(job, command, ending) {
  byId("download-error").textContent = "";
  try {
    const address = URL.createObjectURL(await (await request(`jobs/${job.id}/result/${ending}`)).blob());
    element("a", { href: address, download: `${command}.${ending}` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  } catch (fault) {
    byId("download-error").textContent = fault.message;
  }
}

export function clearResult(heading) {
  byId("answer-heading").textContent = heading;
  byId("subtitle").textContent = "";
  byId("repeat").hidden = true;
  byId("downloads").replaceChildren();
  frame.replaceChildren();
}

/** Shows the page that the command wrote, with its downloads and the command that repeats it. Notes name fields by `labels`. */
export async function showResult(job, command, labels) {
  const html = await (await request(`jobs/${job.id}/result/html`)).text();
  const page = new DOMParser().parseFromString(html, "text/html");
  const sections = [...page.querySelectorAll("main > section")];
  if (sections.length === 1) sections[0].querySelector("h2").remove();
  for (const note of page.querySelectorAll(".notes li, .warnings li")) {
    note.textContent = note.textContent.replace(/--[a-z]+(-[a-z]+)*/g, (flag) => labels.get(flag) ?? flag);
  }
  frame.replaceChildren(page.querySelector("style"), ...sections);

  byId("answer-heading").textContent = page.querySelector("h1").textContent;
  byId("subtitle").textContent = sections.length > 1 ? page.querySelector("header p").textContent : "";
  byId("command").textContent = job.command;
  byId("repeat").hidden = false;
  const offered = formats.filter(([ending]) => command !== "report" || !notForReports.includes(ending));
  const button = ([ending, name], index) =>
    element("button", { type: "button", class: index === 0 ? "primary" : null, click: () => download(job, command, ending) }, name);
  byId("downloads").replaceChildren(...offered.map(button));
  byId("answer").scrollTop = 0;
}
