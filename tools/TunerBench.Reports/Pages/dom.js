const data = JSON.parse(document.getElementById("data").textContent);

// Lets a caller write `condition && child`, and the same for an attribute.
const isGiven = (value) => value != null && value !== false;

// Children become text nodes unless they are elements, so nothing from a file or a device is ever parsed as markup.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (isGiven(value)) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity).filter(isGiven)) element.append(child);
  return element;
}

function refill(element, ...children) {
  element.replaceChildren();
  fill(element, {}, children);
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const card = (title, ...children) => html("section", { class: "card" }, html("h2", {}, title), children);
const row = (...children) => html("div", { class: "row" }, children);
const badge = (tone, text = tone) => html("span", { class: `badge ${tone}` }, text);
const button = (text, onclick, attributes = {}) => html("button", { type: "button", onclick, ...attributes }, text);
const notice = (text) => html("pre", { class: "message skipped" }, text);
const banner = (title, ...children) =>
  html("header", {}, html("b", {}, "TunerBench"), html("span", { class: "faint" }, title), row(children));

function table(headings, rows) {
  function tableRow(tag, texts) {
    const cells = texts.map((text) => html(tag, {}, text));
    return html("tr", {}, cells);
  }

  const body = rows.map((texts) => tableRow("td", texts));
  return html("div", { class: "scroll" }, html("table", {}, tableRow("th", headings), body));
}

const ohms = ({ r, x }) => `${r.toFixed(1)} ${x < 0 ? "−" : "+"} j${Math.abs(x).toFixed(1)} Ω`;
const swrText = (swr) => (swr >= 99 ? "over 99" : swr.toFixed(2));
