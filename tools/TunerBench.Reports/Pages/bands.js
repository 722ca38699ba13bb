// A small chart for each band, on one logarithmic SWR scale.
function bandChart({ name, points }) {
  const y = (swr) => 104 - 96 * Math.min(1, Math.log(swr) / Math.log(30));
  const curve = (tone, swr) =>
    svg("polyline", {
      class: tone,
      points: points
        .map((point, index) => `${22 + (174 * index) / Math.max(1, points.length - 1)},${y(point[swr])}`)
        .join(" "),
    });
  const megahertz = (point) => (point.frequencyHz / 1e6).toFixed(3),
    worst = Math.max(...points.map((point) => point.swr));
  return card(
    [name, " ", badge(worst <= 1.5 ? "passed" : worst <= 2 ? "skipped" : "failed", `worst ${swrText(worst)}`)],
    svg(
      "svg",
      { viewBox: "0 0 200 120", class: "band", role: "img", "aria-label": `SWR on ${name}` },
      [1, 2, 5, 10, 30].map((swr) => [
        svg("path", { d: `M22 ${y(swr)}H196`, class: "grid" }),
        svg("text", { x: 18, y: y(swr) + 3, "text-anchor": "end" }, swr === 30 ? "30+" : swr),
      ]),
      svg("text", { x: 22, y: 117 }, megahertz(points[0])),
      svg("text", { x: 196, y: 117, "text-anchor": "end" }, `${megahertz(points.at(-1))} MHz`),
      curve("before", "swrWithoutTuner"),
      curve("after", "swr"),
    ),
  );
}

const middles = data.bands.map(({ name, points }) => [name, points[points.length >> 1]]);
document.body.append(
  banner(data.title, badge("skipped", "SWR of the bare antenna"), badge("tuned", "SWR after tuning")),
  html(
    "main",
    {},
    html("div", { class: "tiles" }, data.bands.map(bandChart)),
    card(
      "The middle of each band",
      table(
        ["Band", "MHz", "Antenna", "SWR", "Tuned", "Loss", "Setting"],
        middles.map(([name, point]) => [
          name,
          (point.frequencyHz / 1e6).toFixed(3),
          ohms(point.load),
          swrText(point.swrWithoutTuner),
          swrText(point.swr),
          `${point.lossDb.toFixed(1)} dB`,
          `L ${point.l}, C ${point.c}, ${point.side ?? "no shunt"}`,
        ]),
      ),
    ),
  ),
);
