// A small chart for each band, on one logarithmic SWR scale.
const Plot = { left: 22, right: 196, width: 174, bottom: 104, height: 96, captions: 117 };
const TopSwr = 30;

const megahertz = (point) => (point.frequencyHz / 1e6).toFixed(3);
const yOfSwr = (swr) => Plot.bottom - Plot.height * Math.min(1, Math.log(swr) / Math.log(TopSwr));

function toneOfSwr(swr) {
  if (swr <= 1.5) return "passed";
  if (swr <= 2) return "skipped";
  return "failed";
}

function gridLine(swr) {
  const y = yOfSwr(swr);
  const label = swr === TopSwr ? `${swr}+` : swr;
  return [
    svg("path", { d: `M${Plot.left} ${y}H${Plot.right}`, class: "grid" }),
    svg("text", { x: Plot.left - 4, y: y + 3, "text-anchor": "end" }, label),
  ];
}

function curve(tone, swrs) {
  const xOf = (index) => Plot.left + (Plot.width * index) / Math.max(1, swrs.length - 1);
  const points = swrs.map((swr, index) => `${xOf(index)},${yOfSwr(swr)}`);
  return svg("polyline", { class: tone, points: points.join(" ") });
}

function bandChart({ name, points }) {
  const bare = points.map((point) => point.swrWithoutTuner);
  const tuned = points.map((point) => point.swr);
  const worst = Math.max(...tuned);
  return card(
    [name, " ", badge(toneOfSwr(worst), `worst ${swrText(worst)}`)],
    svg(
      "svg",
      { viewBox: "0 0 200 120", class: "band", role: "img", "aria-label": `SWR on ${name}` },
      [1, 2, 5, 10, TopSwr].map(gridLine),
      svg("text", { x: Plot.left, y: Plot.captions }, megahertz(points[0])),
      svg("text", { x: Plot.right, y: Plot.captions, "text-anchor": "end" }, `${megahertz(points.at(-1))} MHz`),
      curve("before", bare),
      curve("after", tuned),
    ),
  );
}

function middleOfBand({ name, points }) {
  const point = points[Math.floor(points.length / 2)];
  return [
    name,
    megahertz(point),
    ohms(point.load),
    swrText(point.swrWithoutTuner),
    swrText(point.swr),
    `${point.lossDb.toFixed(1)} dB`,
    `L ${point.l}, C ${point.c}, ${point.side ?? "no shunt"}`,
  ];
}

const headings = ["Band", "MHz", "Antenna", "SWR", "Tuned", "Loss", "Setting"];
document.body.append(
  banner(data.title, badge("skipped", "SWR of the bare antenna"), badge("tuned", "SWR after tuning")),
  html(
    "main",
    {},
    html("div", { class: "tiles" }, data.bands.map(bandChart)),
    card("The middle of each band", table(headings, data.bands.map(middleOfBand))),
  ),
);
