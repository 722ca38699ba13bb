const data = JSON.parse(document.getElementById("data").textContent);

// Children become text nodes unless they are elements, so nothing from a file or a device is ever parsed as markup.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child != null && child !== false) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const card = (title, ...children) => html("section", { class: "card" }, html("h2", {}, title), children);
const badge = (tone, text = tone) => html("span", { class: `badge ${tone}` }, text);
const button = (text, onclick, attributes = {}) => html("button", { type: "button", onclick, ...attributes }, text);
const banner = (title, ...children) =>
  html(
    "header",
    {},
    html("b", {}, "TunerBench"),
    html("span", { class: "faint" }, title),
    html("div", { class: "row" }, children),
  );
const table = (headings, rows) =>
  html(
    "div",
    { class: "scroll" },
    html(
      "table",
      {},
      html(
        "tr",
        {},
        headings.map((heading) => html("th", {}, heading)),
      ),
      rows.map((row) =>
        html(
          "tr",
          {},
          row.map((cell) => html("td", {}, cell)),
        ),
      ),
    ),
  );
const ohms = ({ r, x }) => `${r.toFixed(1)} ${x < 0 ? "−" : "+"} j${Math.abs(x).toFixed(1)} Ω`;
const swrText = (swr) => (swr >= 99 ? "over 99" : swr.toFixed(2));
