import { byId, element } from "./dom.js";
import { conditionBuilder, finder } from "./variables.js";

const hints = {
  Years: "such as 2010-2014",
  Transitions: "such as 1-2,2-3",
  Pairs: "such as residence=rural",
  Variable: "none chosen",
  Variables: "none chosen",
  Condition: "no condition",
};

function control(field, files) {
  const id = `field-${field.name}`;
  const attributes = { id, "data-option": field.name, "aria-describedby": `${id}-help ${id}-error` };
  if (field.kind === "Switch") return element("input", { ...attributes, type: "checkbox" });
  if (field.kind === "Choice" || field.kind === "File") {
    const values = field.kind === "File" ? files : field.choices.filter((choice) => choice !== field.default);
    const usual = element("option", { value: "" }, field.default ?? (field.kind === "File" ? "none" : "as found"));
    return element("select", attributes, usual, ...values.map((value) => element("option", { value }, value)));
  }
  const placeholder = field.default ?? hints[field.kind];
  return element("input", { ...attributes, type: "text", autocomplete: "off", spellcheck: "false", placeholder });
}

function helper(field, input, survey) {
  if (!survey) return null;
  const fail = (fault) => showFault({ message: fault.message, field: field.name });
  if (field.kind === "Condition") return conditionBuilder(field, survey, input, fail);
  if (field.kind !== "Variables" && field.kind !== "Variable") return null;
  return finder(field, survey, ({ name }) => {
    const chosen = field.kind === "Variables" ? input.value.split(",").filter(Boolean) : [];
    input.value = [...new Set([...chosen, name])].join(",");
  });
}

/** A labelled control for an option of the catalogue, with its help and a place for its fault. */
export function fieldElement(field, files, survey, value) {
  const input = control(field, files);
  if (field.kind === "Switch") input.checked = value !== undefined;
  else if (value !== undefined) input.value = value;
  if (input.selectedIndex === -1) input.selectedIndex = 0;
  const labelled =
    field.kind === "Switch"
      ? [element("label", { class: "switch" }, input, ` ${field.label}`)]
      : [element("label", { for: input.id }, field.label), helper(field, input, survey), input];
  return element(
    "div",
    { class: "field" },
    ...labelled,
    element("p", { id: `${input.id}-help`, class: "help" }, field.help),
    element("p", { id: `${input.id}-error`, class: "error", role: "alert" }),
  );
}

/** The options that are set within an element, by name. A switch that is on has an empty value. */
export function valuesIn(container) {
  const isSet = (input) => (input.type === "checkbox" ? input.checked : input.value.trim() !== "");
  const inputs = [...container.querySelectorAll("[data-option]")].filter(isSet);
  return Object.fromEntries(inputs.map((input) => [input.dataset.option, input.type === "checkbox" ? "" : input.value.trim()]));
}

export function clearFaults(within = document) {
  for (const error of within.querySelectorAll(".error")) error.textContent = "";
  for (const input of within.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

/** Puts a fault beside its field, or else in the element with the id `otherwise`. */
export function showFault(fault, otherwise = "run-error") {
  const input = byId(`field-${fault.field}`);
  byId(input ? `${input.id}-error` : otherwise).textContent = fault.message;
  if (!input) return;
  input.setAttribute("aria-invalid", "true");
  input.closest("details")?.setAttribute("open", "");
  input.focus();
}
