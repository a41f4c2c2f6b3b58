import { ask } from "./api.js";
import { element, listItem } from "./dom.js";

const mostShown = 30;
const usual = ["residence", "education", "region", "wealth"];

/** Variables that the methods derive from a history, by the field that takes them. */
const ofSpells = [
  { name: "sons", label: "Sons so far" },
  { name: "living-sons", label: "Living sons" },
  { name: "last-sex", label: "Sex of the last child" },
];
const derived = {
  by: [...ofSpells, { name: "age-at-start", label: "Her age at the start of the interval" }],
  covariates: [
    { name: "age", label: "Her age at the start of the interval" },
    ...ofSpells,
    { name: "previous-interval", label: "Length of the previous interval" },
    { name: "child-died", label: "Death of the last child" },
    { name: "period", label: "Calendar period" },
  ],
};

/** A search of the variables by label or name, which calls `choose` with the one that is picked. */
export function finder(field, survey, choose) {
  const extra = survey.hasHistories ? (derived[field.name] ?? []) : [];
  const variables = [...survey.variables, ...extra];
  const matches = element("ul", { class: "list" });
  const search = element("input", {
    type: "search",
    placeholder: "Find a variable by its label",
    "aria-label": `Find a variable for ${field.label}`,
    autocomplete: "off",
    input: show,
    keydown: (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      matches.querySelector("button")?.click();
    },
  });

  function show() {
    const words = search.value.toLowerCase().split(" ").filter(Boolean);
    const fits = ({ name, label }) => words.every((word) => `${name} ${label}`.toLowerCase().includes(word));
    const found = words.length ? variables.filter(fits).slice(0, mostShown) : [];
    matches.replaceChildren(...found.map((variable) => listItem(variable.label || variable.name, variable.name, () => pick(variable))));
    if (words.length && !found.length) matches.append(element("li", { class: "help" }, "No variable has that in its name or label."));
  }

  function pick(variable) {
    search.value = "";
    show();
    search.focus();
    choose(variable);
  }

  const shortcut = (variable) =>
    element("button", { type: "button", "aria-label": `${field.label}: ${variable.name}`, click: () => choose(variable) }, variable.name);
  const shortcuts = variables.filter(({ name }) => usual.includes(name)).map(shortcut);
  return element("div", {}, element("div", { class: "shortcuts" }, ...shortcuts), search, matches);
}

const quoted = (value) => (/^[\w.]+$/.test(value) ? value : value.includes('"') ? `'${value}'` : `"${value}"`);

/** Lets the user tick the values of variables, and writes the condition that those make into `input`. */
export function conditionBuilder(field, survey, input, fail) {
  const groups = element("div");

  function write() {
    const parts = [...groups.children].map((group) => {
      const values = [...group.querySelectorAll(":checked")].map((box) => quoted(box.value));
      return values.length ? `${group.dataset.variable} in (${values.join(", ")})` : null;
    });
    input.value = parts.filter(Boolean).join(" and ");
  }

  async function add({ name, label }) {
    if ([...groups.children].some((group) => group.dataset.variable === name)) return;
    const { values, count } = await ask(`jobs/${survey.job}/values?variable=${encodeURIComponent(name)}`);
    const box = (value) => element("label", { class: "switch" }, element("input", { type: "checkbox", value, change: write }), ` ${value}`);
    const rest = count > values.length ? element("p", { class: "help" }, `It has ${count} values. Write a condition such as ${name}>=20.`) : null;
    const group = element("fieldset", { "data-variable": name }, element("legend", {}, `Keep: ${label || name}`), ...values.map(box), rest);
    groups.append(group);
    group.querySelector("input")?.focus();
  }

  return element("div", {}, finder(field, survey, (variable) => add(variable).catch(fail)), groups);
}
