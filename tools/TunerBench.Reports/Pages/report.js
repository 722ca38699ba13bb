const outcomes = ["failed", "skipped", "passed"];
const rank = (scenario) => outcomes.indexOf(scenario.outcome) - (scenario.notChecked ? 0.5 : 0);
const scenarios = data.scenarios
  .map((scenario, index) => ({ ...scenario, number: index + 1 }))
  .sort((one, other) => rank(one) - rank(other));
const [list, detail] = [html("div", { class: "list" }), html("main")];
const search = html("input", {
  type: "search",
  placeholder: "Filter scenarios",
  "aria-label": "Filter scenarios",
  oninput: filter,
});

function filter() {
  const wanted = search.value.toLowerCase();
  for (const scenario of scenarios)
    scenario.link.hidden = !`${scenario.outcome} ${scenario.feature} ${scenario.name} ${scenario.place}`
      .toLowerCase()
      .includes(wanted);
}

function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function stepList(run, outcome) {
  const state = (index) => (index < run.stepsPassed ? "passed" : index === run.stepsPassed ? outcome : "unreached");
  return html(
    "ol",
    { class: "steps" },
    run.steps.map((step, index) =>
      html(
        "li",
        { class: state(index) },
        html("b", {}, step.keyword),
        " ",
        step.text,
        step.table && table(step.table[0], step.table.slice(1)),
      ),
    ),
  );
}

function ruleList(rules) {
  const tone = (verdict) => ({ held: "passed", broken: "failed" })[verdict] ?? "skipped";
  return html(
    "div",
    { class: "row rules" },
    rules.map(({ rule, verdict }) =>
      badge(tone(verdict), verdict === "held" ? rule : `${rule}: ${verdict.replaceAll("-", " ")}`),
    ),
  );
}

let opened;
async function openScenario() {
  const scenario = scenarios.find((candidate) => `#${candidate.number}` === location.hash) ?? scenarios[0];
  opened?.link.removeAttribute("aria-current");
  (opened = scenario).link.setAttribute("aria-current", "true");
  const run = await unpack(scenario.detail);
  if (opened !== scenario) return;
  const [view, path] = [timeline(run.moments), pathOf(run.moments)];
  const notices = [
    ...run.warnings,
    ...(run.leftOut ? [`The first ${run.leftOut} events are left out here. They are in ${run.trace}.`] : []),
  ];
  detail.replaceChildren();
  fill(detail, {}, [
    html(
      "div",
      {},
      html("h1", {}, badge(scenario.outcome), " ", scenario.name),
      html("p", { class: "faint" }, `${scenario.feature} · ${scenario.place}`),
    ),
    scenario.message && html("pre", { class: `message ${scenario.outcome}` }, scenario.message),
    notices.map((notice) => html("pre", { class: "message skipped" }, notice)),
    html(
      "div",
      { class: "columns" },
      card(
        "Steps",
        stepList(run, scenario.outcome),
        scenario.outcome !== "skipped" && [html("h2", {}, "Rules"), ruleList(run.rules)],
        html("h2", {}, "Run it again"),
        html("pre", { class: "command" }, run.repeat),
      ),
      path.length > 0 && card("The search", smithChart(path, run.best)),
    ),
    run.moments.some((moment) => moment.lane) && view.element,
    run.moments.length > 0 && trafficList(run.moments, view.goTo),
  ]);
}

for (const scenario of scenarios) {
  list.append(
    (scenario.link = html(
      "a",
      { href: `#${scenario.number}`, class: scenario.outcome },
      scenario.name,
      html(
        "small",
        {},
        scenario.feature,
        scenario.outcome === "skipped" && " · skipped",
        scenario.notChecked > 0 && html("em", {}, ` · ${scenario.notChecked} rules not checked`),
      ),
    )),
  );
}
const counts = outcomes
  .map((outcome) => [outcome, scenarios.filter((scenario) => scenario.outcome === outcome).length])
  .filter(([, count]) => count);
const unchecked = scenarios.filter((scenario) => scenario.notChecked).length;
document.title = `${counts.map(([outcome, count]) => `${count} ${outcome}`).join(", ")} · TunerBench`;
document.body.append(
  banner(
    "Report",
    counts.map(([outcome, count]) => badge(outcome, `${count} ${outcome}`)),
    unchecked > 0 && badge("skipped", `${unchecked} with rules not checked`),
  ),
  html("div", { class: "report" }, html("nav", {}, search, list), detail),
);
addEventListener("hashchange", openScenario);
openScenario();
