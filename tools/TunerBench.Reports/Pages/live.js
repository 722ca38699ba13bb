const verdict = html("p", { id: "verdict", role: "status", class: "faint" }, "Every control here applies a step.");
const [link, radioPanel, tunerPanel, chart, rules, log] = [
  html("span"),
  html("div"),
  html("div"),
  html("div"),
  html("div", { class: "row" }),
  html("div", { class: "traffic" }),
];
let state,
  path = [];

async function apply(step) {
  [verdict.className, verdict.textContent] = ["faint", `${step} …`];
  const answer = await fetch("api/steps", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ step }),
  }).then(
    (response) => response.json(),
    () => ({ error: "The bench does not answer." }),
  );
  [verdict.className, verdict.textContent] = answer.error
    ? ["message failed", answer.error]
    : ["message passed", `Done: ${step}`];
}

function field(id, label, value, toStep, choices = []) {
  const input = html("input", { id, value, list: `${id}-choices`, "aria-label": label, placeholder: label });
  return html(
    "form",
    {
      class: "field",
      onsubmit: (event) => {
        event.preventDefault();
        apply(toStep(input.value.trim()));
      },
    },
    input,
    html(
      "datalist",
      { id: `${id}-choices` },
      choices.map((choice) => html("option", { value: choice })),
    ),
    html("button", {}, label),
  );
}

const meter = (label, text, share, tone) =>
  html(
    "div",
    { class: "meter" },
    html("span", { class: "faint" }, label),
    html("div", {}, html("i", { class: tone, style: `width:${Math.min(1, share) * 100}%` })),
    html("b", {}, text),
  );
const lamps = (letter, count, code) =>
  html(
    "div",
    { class: "row lamps" },
    Array.from({ length: count }, (_, bit) =>
      html("span", { class: (code >> bit) & 1 ? "on" : null }, `${letter}${bit + 1}`),
    ),
  );
const dotted = (hertz) =>
  `${Math.floor(hertz / 1e6)}.${String(hertz % 1e6)
    .padStart(6, "0")
    .replace(/(...)(..)./, "$1.$2")}`;
const turn = (hertz) => apply(`the operator turns the dial to ${state.radio.frequencyHz + hertz} Hz`);

function showRadio(radio) {
  radioPanel.replaceChildren(
    html(
      "div",
      { class: "display" },
      html(
        "div",
        { class: "row" },
        badge(radio.transmitting ? "failed" : "passed", !radio.on ? "OFF" : radio.transmitting ? "TX" : "RX"),
        radio.mode,
        radio.split && ` · split, TX ${dotted(radio.transmitHz)}`,
        ` · ${radio.powerSettingWatts.toFixed(0)} W`,
      ),
      html("output", { id: "frequency" }, dotted(radio.frequencyHz)),
    ),
    meter("Po", `${radio.forwardWatts.toFixed(1)} W`, radio.forwardWatts / radio.mostWatts, "warn"),
    meter("SWR", radio.swr ? swrText(radio.swr) : "–", Math.log10(radio.swr ?? 1), radio.swr > 2 ? "bad" : "good"),
  );
}

function showTuner(tuner, lines) {
  tunerPanel.replaceChildren();
  fill(tunerPanel, {}, [
    html("div", { class: "row" }, badge(tuner.phase === "idle" ? "passed" : "skipped", tuner.phase), tuner.setting),
    lamps("L", tuner.coilRelays, tuner.l),
    tuner.capacitorRelays > 0 && lamps("C", tuner.capacitorRelays, tuner.c),
    data.hasKeyLine &&
      html(
        "div",
        { class: "row lamps" },
        ["start", "key"].map((line) => html("span", { class: lines[line] ? "on" : null }, line.toUpperCase())),
      ),
    tuner.display != null && html("pre", { class: "display", id: "lcd" }, `${tuner.display}\n> ${tuner.entry}`),
  ]);
}

async function followState() {
  for (let shown; ; await new Promise((resume) => setTimeout(resume, 120))) {
    const now = await fetch("api/state")
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    link.replaceChildren(now ? badge("passed", "connected") : badge("failed", "not connected"));
    const text = now && JSON.stringify([{ ...now, time: 0 }, path.length]);
    if (!now || text === shown) continue;
    [state, shown] = [now, text];
    if (state.radio) showRadio(state.radio);
    if (state.tuner) showTuner(state.tuner, state.lines);
    chart.replaceChildren(smithChart(state.atRadio ? [...path, state.atRadio] : [], state.best));
    rules.replaceChildren(...state.brokenRules.map(({ rule }) => badge("failed", `${rule} is broken`)));
  }
}

function take(moments) {
  const isAtEnd = log.scrollTop + log.clientHeight > log.scrollHeight - 40;
  for (const moment of moments)
    path = moment.lane === "PTT" && moment.on ? [] : path.slice(-300).concat(pathOf([moment]));
  fill(
    log,
    {},
    moments
      .filter(isWorthListing)
      .slice(-400)
      .map((moment) => trafficRow(moment, () => {})),
  );
  while (log.childElementCount > 400) log.firstChild.remove();
  if (isAtEnd) log.scrollTop = log.scrollHeight;
}

async function followTraffic() {
  try {
    const reader = (await fetch("api/traffic")).body.pipeThrough(new TextDecoderStream()).getReader();
    log.replaceChildren();
    for (let rest = "", piece; !(piece = await reader.read()).done;) {
      const lines = (rest + piece.value).split("\n");
      rest = lines.pop();
      take(lines.map((line) => JSON.parse(line)));
    }
  } catch {
    // The badge in the header already says that the bench is gone.
  }
  setTimeout(followTraffic, 1000);
}

const keypad = html(
  "div",
  { class: "keypad" },
  [..."123456789*0#"].map((key) =>
    button(key, (event) => apply(`the operator presses "${event.shiftKey ? `(${key})` : key}" on the tuner`), {
      title: "Shift-click for a long press",
    }),
  ),
);
document.body.append(
  banner(
    "Live bench",
    rules,
    link,
    html("a", { href: "api/feature", download: "bench.feature", class: "button" }, "Save as a feature"),
  ),
  html(
    "main",
    {},
    html(
      "div",
      { class: "columns three" },
      data.radio &&
        card(
          data.radio,
          radioPanel,
          html(
            "div",
            { class: "row" },
            [-100, -10, -1, 1, 10, 100].map((step) =>
              button(`${step > 0 ? "+" : "−"}${Math.abs(step)}k`, () => turn(step * 1000)),
            ),
          ),
          field("dial", "Turn the dial", "7.1 MHz", (text) => `the operator turns the dial to ${text}`),
          html(
            "div",
            { class: "row" },
            data.tuner && button("Tune", () => apply("the station starts tuning"), { id: "tune", class: "primary" }),
            button("Key or unkey", () =>
              apply(`the operator ${state.radio.transmitting ? "unkeys" : "keys"} the radio`),
            ),
          ),
        ),
      data.tuner && card(data.tuner, tunerPanel, data.hasKeypad && keypad),
      card(
        "Antenna",
        chart,
        field(
          "antenna",
          "Connect",
          "120-j80",
          (text) =>
            /^[\d.]+\s*([-+]\s*j?[\d.]+j?)?$/i.test(text) ? `an antenna of ${text} ohms` : `the antenna "${text}"`,
          data.antennas,
        ),
      ),
    ),
    card(
      "Faults and other steps",
      html(
        "div",
        { class: "row faults" },
        data.faults.map((fault) => button(fault, () => apply(fault))),
      ),
      field("step", "Apply a step", "", (text) => text, data.steps),
      verdict,
    ),
    card("Traffic and events", log),
  ),
);
followState();
followTraffic();
