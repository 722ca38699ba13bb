const RowsAtATime = 400;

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
  const listed = moments.filter(isWorthListing);
  const list = html("div", { class: "traffic" });

  function addRows() {
    const shown = list.childElementCount;
    for (const moment of listed.slice(shown, shown + RowsAtATime)) {
      list.append(trafficRow(moment, () => goTo(moment.t)));
    }
  }

  list.addEventListener("scroll", () => {
    const isNearEnd = list.scrollTop + 2 * list.clientHeight > list.scrollHeight;
    if (isNearEnd) addRows();
  });
  addRows();
  return card("Traffic and events", list);
}
