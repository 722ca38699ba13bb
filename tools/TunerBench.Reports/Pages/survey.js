// A Smith chart for each band, with each load where its antenna is and in the colour of its result.
const Verdicts = [
  { tone: "good", text: "Matched to 1.5", fits: (result) => result.fresh.swr <= 1.5 && !isUpset(result) },
  { tone: "fair", text: "Better than bypass, but no match", fits: (result) => !isUpset(result) },
  { tone: "bad", text: "Worse than bypass, stalled or crashed", fits: () => true },
];

const isUpset = (result) => ["failure", "stall", "worse-than-bypass"].some((kind) => result.bad.includes(kind));
const share = ({ matched, loads }) => `${Math.floor((100 * matched) / loads)}%`;
const loadText = (result) => `${ohms(result)} at ${(result.frequencyHz / 1e6).toFixed(3)} MHz`;

function loadDot(result) {
  const tone = Verdicts.find((verdict) => verdict.fits(result)).tone;
  const title = svg("title", {}, `${loadText(result)}: SWR ${swrText(result.fresh.swr)}`);
  return [
    result.bad.includes("worse-after-another") && svg("circle", { ...placeOnChart(result), r: 7, class: "carried" }),
    svg("circle", { ...placeOnChart(result), r: 4, class: tone }, title),
  ];
}

function bandCard(band) {
  const results = data.results.filter((result) => result.band === band.band);
  const label = `Results on ${band.band}`;
  const chart = svg("svg", { viewBox: "-104 -104 208 208", role: "img", "aria-label": label }, smithGrid());
  fill(chart, {}, results.map(loadDot));
  const tone = band.matched === band.loads ? "passed" : "skipped";
  return card([band.band, " ", badge(tone, `${share(band)} matched`)], html("figure", { class: "smith" }, chart));
}

function legend() {
  const key = (tone, text) => html("li", {}, html("i", { class: tone }), text);
  const keys = Verdicts.map(({ tone, text }) => key(tone, text));
  return html(
    "figure",
    { class: "smith wide" },
    html("ul", { class: "legend" }, keys, key("carried", "Worse after another tune")),
  );
}

const figureRow = (figures) => [
  figures.band ?? "All",
  figures.loads,
  share(figures),
  swrText(figures.medianSwr),
  figures.medianAboveBest.toFixed(2),
  `${figures.medianSeconds.toFixed(1)} s`,
  figures.medianRelayOperations,
  figures.stalls,
  figures.worseThanBypass,
  figures.worseAfterAnother,
];

const badRow = (result) => [
  loadText(result),
  result.bad.join(", ").replaceAll("-", " "),
  swrText(result.bestSwr),
  swrText(result.fresh.swr),
  result.afterOthers ? swrText(result.afterOthers.swr) : "",
  result.fresh.failure ?? result.afterOthers?.failure ?? result.fresh.setting,
];

const figureHeadings = [
  "Band",
  "Loads",
  "Matched",
  "SWR",
  "Above best",
  "On air",
  "Relay operations",
  "Stalls",
  "Worse than bypass",
  "Worse after another",
];
const badHeadings = ["Load", "What went badly", "Best possible", "From power-on", "After others", "Ended"];
const badResults = data.results.filter((result) => result.bad.length > 0);
document.title = `${share(data)} matched · TunerBench`;
document.body.append(
  banner(
    `Survey of ${data.tuner}${data.firmware ? ` with ${data.firmware}` : ""}`,
    badge("passed", `${data.matched} of ${data.loads} matched`),
    data.failures > 0 && badge("failed", `${data.failures} crashed or broke a rule`),
  ),
  html(
    "main",
    {},
    card("Medians and counts, on the bench's RF model", table(figureHeadings, [...data.bands, data].map(figureRow))),
    legend(),
    html("div", { class: "tiles" }, data.bands.map(bandCard)),
    badResults.length > 0 && card("Loads that went badly", table(badHeadings, badResults.map(badRow))),
  ),
);
