// path: the impedances that the radio saw, in order. best: the tuner's best possible match, with the bare antenna.
function smithChart(path, best) {
  const place = ({ r, x }) => {
    const scale = 100 / ((r + 50) ** 2 + x * x);
    return { cx: (r * r + x * x - 2500) * scale, cy: -100 * x * scale };
  };
  const dot = (point, tone, r) => svg("circle", { ...place(point), r, class: tone }, svg("title", {}, ohms(point)));
  const circles = [10, 25, 50, 100, 250].map((r) => [
    svg("circle", { cx: (100 * r) / (r + 50), r: 5000 / (r + 50), class: "grid" }),
    svg("text", { x: place({ r, x: 0 }).cx + 1.5, y: 7 }, r),
  ]);
  const arcs = [10, 25, 50, 100, 250]
    .flatMap((x) => [x, -x])
    .map((x) => {
      const [{ cx, cy }, radius] = [place({ r: 0, x }), 5000 / Math.abs(x)];
      return svg("path", { d: `M100 0 A${radius} ${radius} 0 0 ${x > 0 ? 1 : 0} ${cx} ${cy}`, class: "grid" });
    });
  const last = path.at(-1);
  const key = (tone, text) => html("li", {}, html("i", { class: tone }), text);
  return html(
    "figure",
    { class: "smith" },
    svg(
      "svg",
      { viewBox: "-104 -104 208 208", role: "img", "aria-label": "Smith chart" },
      svg("circle", { r: 100 / 3, class: "target" }),
      svg("circle", { r: 100, class: "rim" }),
      svg("path", { d: "M-100 0H100", class: "grid" }),
      circles,
      arcs,
      svg("polyline", {
        points: path
          .map(place)
          .map(({ cx, cy }) => `${cx},${cy}`)
          .join(" "),
        class: "path",
      }),
      path.slice(-300).map((point) => dot(point, "tried", 1.4)),
      best && [dot(best.load, "antenna", 3.2), dot(best.input, "best", 5)],
      last && dot(last, "final", 3),
    ),
    html(
      "ul",
      { class: "legend" },
      best && key("antenna", `Antenna ${ohms(best.load)}, SWR ${swrText(best.swrWithoutTuner)}`),
      last && key("final", `Radio sees ${ohms(last)}, SWR ${swrText(last.swr)}`),
      best && key("best", `Best possible SWR ${swrText(best.swr)} at L ${best.l}, C ${best.c}`),
      key("target", "SWR under 2"),
    ),
  );
}

const pathOf = (moments) =>
  moments.filter((moment) => moment.rf?.[0] > 0).map(({ rf: [, swr, r, x] }) => ({ r, x, swr }));
