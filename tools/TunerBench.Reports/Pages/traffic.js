const isWorthListing = (moment) => !["echo", "rf", "relays"].includes(moment.type);

const trafficRow = (moment, onclick) =>
  html(
    "div",
    { class: `moment ${moment.type}${moment.bad ? " wrong" : ""}`, onclick },
    html("time", {}, moment.t.toFixed(4)),
    html("span", {}, moment.lane ?? moment.type),
    html("span", {}, moment.bytes && html("code", {}, moment.bytes), moment.text),
  );

// Rows are added as they are scrolled to, since a long scenario has tens of thousands.
function trafficList(moments, goTo) {
  const rows = moments.filter(isWorthListing),
    list = html("div", { class: "traffic" });
  const more = () =>
    fill(
      list,
      {},
      rows
        .slice(list.childElementCount, list.childElementCount + 400)
        .map((moment) => trafficRow(moment, () => goTo(moment.t))),
    );
  list.addEventListener("scroll", () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && more());
  return card("Traffic and events", more());
}
