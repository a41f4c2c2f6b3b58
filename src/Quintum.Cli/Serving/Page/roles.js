import { ask } from "./api.js";
import { byId, element } from "./dom.js";

const roles = [
  ["interview", "Date of the interview"],
  ["born", "Her date of birth"],
  ["birth", "Children's dates of birth"],
  ["married", "Date of her first union"],
  ["sex", "Children's sexes; in a census, each person's own"],
  ["died", "Children's ages at death, in months"],
  ["id", "Her id, if each birth has a row"],
  ["weight", "Sampling weight"],
  ["cluster", "Cluster"],
  ["stratum", "Stratum"],
  ["age", "In a census: her age"],
  ["children", "In a census: children ever born"],
  ["recent", "In a census: births in the last year"],
  ["marital", "In a census: marital status"],
];
const ofChildren = ["birth", "sex", "died"];

/** Numbered columns, such as dob1 and dob2, as one choice each: the pattern dob* and its first column. */
function families(columns) {
  const found = new Map();
  for (const { name } of columns) {
    const pattern = name.replace(/\d{1,2}$/, "*");
    if (pattern !== name) found.set(pattern, [...(found.get(pattern) ?? []), name]);
  }
  return [...found].filter(([, names]) => names.length > 1).map(([pattern, names]) => ({ value: pattern, first: names[0], text: `${names[0]} … ${names.at(-1)}` }));
}

function writeMap() {
  const chosen = [...byId("roles").querySelectorAll("select")].filter((select) => select.value);
  byId("field-map").value = chosen.map((select) => `${select.dataset.role}=${select.value}`).join(",");
}

/** Shows a choice of column for each role, with the first values of the one that is chosen. They fill the field of the map. */
export async function showRoles(order, fail) {
  const columns = await ask("columns", "POST", order);
  const singles = columns.map(({ name, label }) => ({ value: name, first: name, text: label ? `${name}: ${label}` : name }));
  const mapped = Object.fromEntries((order.options.map ?? "").split(",").map((pair) => pair.split("=")));

  function field([role, label]) {
    const choices = ofChildren.includes(role) ? [...families(columns), ...singles] : singles;
    if (mapped[role] && !choices.some(({ value }) => value === mapped[role])) choices.push({ value: mapped[role], text: mapped[role] });
    const preview = element("p", { id: `role-${role}-preview`, class: "help", role: "status" });
    const select = element(
      "select",
      { id: `role-${role}`, "data-role": role, "aria-describedby": preview.id, change: () => choose().catch(fail) },
      element("option", { value: "" }, "as found, or none"),
      ...choices.map(({ value, text }) => element("option", { value }, text)),
    );
    select.value = mapped[role] ?? "";

    async function choose() {
      writeMap();
      preview.textContent = "";
      const choice = choices.find(({ value }) => value === select.value);
      if (!choice?.first) return;
      const shown = await ask("columns", "POST", { ...order, shown: [choice.first] });
      if (select.value === choice.value) preview.textContent = `First values: ${shown.find(({ name }) => name === choice.first).values}`;
    }

    return element("div", { class: "field" }, element("label", { for: select.id }, label), select, preview);
  }

  byId("roles").replaceChildren(...roles.map(field));
}
