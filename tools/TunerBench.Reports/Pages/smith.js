const Z0 = 50;
const SmithRadius = 100;
const GridOhms = [10, 25, 50, 100, 250];
const MostDots = 300;

// The reflection coefficient, with inductance upwards.
function placeOnChart({ r, x }) {
  const scale = SmithRadius / ((r + Z0) ** 2 + x * x);
  return { cx: (r * r + x * x - Z0 * Z0) * scale, cy: -2 * Z0 * x * scale };
}

function resistanceCircle(r) {
  return [
    svg("circle", { cx: (SmithRadius * r) / (r + Z0), r: (SmithRadius * Z0) / (r + Z0), class: "grid" }),
    svg("text", { x: placeOnChart({ r, x: 0 }).cx + 1.5, y: 7 }, r),
  ];
}

function reactanceArc(x) {
  const { cx, cy } = placeOnChart({ r: 0, x });
  const radius = (SmithRadius * Z0) / Math.abs(x);
  const sweep = x > 0 ? 1 : 0;
  return svg("path", { d: `M${SmithRadius} 0 A${radius} ${radius} 0 0 ${sweep} ${cx} ${cy}`, class: "grid" });
}

function smithGrid() {
  const radiusOfSwr2 = SmithRadius / 3;
  return [
    svg("circle", { r: radiusOfSwr2, class: "target" }),
    svg("circle", { r: SmithRadius, class: "rim" }),
    svg("path", { d: `M${-SmithRadius} 0H${SmithRadius}`, class: "grid" }),
    GridOhms.map(resistanceCircle),
    GridOhms.map((x) => [reactanceArc(x), reactanceArc(-x)]),
  ];
}

function smithLegend(last, best) {
  const key = (tone, text) => html("li", {}, html("i", { class: tone }), text);
  return html(
    "ul",
    { class: "legend" },
    best && key("antenna", `Antenna ${ohms(best.load)}, SWR ${swrText(best.swrWithoutTuner)}`),
    last && key("final", `Radio sees ${ohms(last)}, SWR ${swrText(last.swr)}`),
    best && key("best", `Best possible SWR ${swrText(best.swr)} at L ${best.l}, C ${best.c}`),
    key("target", "SWR under 2"),
  );
}

// path: the impedances that the radio saw, in order. best: the tuner's best possible match, with the bare antenna.
function smithChart(path, best) {
  const dot = (point, tone, radius) =>
    svg("circle", { ...placeOnChart(point), r: radius, class: tone }, svg("title", {}, ohms(point)));
  const corners = path.map(placeOnChart).map(({ cx, cy }) => `${cx},${cy}`);
  const last = path.at(-1);
  const drawing = svg(
    "svg",
    { viewBox: "-104 -104 208 208", role: "img", "aria-label": "Smith chart" },
    smithGrid(),
    svg("polyline", { points: corners.join(" "), class: "path" }),
    path.slice(-MostDots).map((point) => dot(point, "tried", 1.4)),
    best && [dot(best.load, "antenna", 3.2), dot(best.input, "best", 5)],
    last && dot(last, "final", 3),
  );
  return html("figure", { class: "smith" }, drawing, smithLegend(last, best));
}

function pathOf(moments) {
  const readings = moments.filter((moment) => moment.rf).map(rfOf);
  return readings.filter((reading) => reading.watts > 0);
}
