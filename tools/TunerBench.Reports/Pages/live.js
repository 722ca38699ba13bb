const PollMs = 120;
const ReconnectMs = 1000;
const MostRows = 400;

const verdict = html("p", { id: "verdict", role: "status", class: "faint" }, "Every control here applies a step.");
const connection = html("span");
const radioPanel = html("div");
const tunerPanel = html("div");
const chart = html("div");
const brokenRules = row();
const log = html("div", { class: "traffic" });
let state;
let path = [];

// Applying steps

function showVerdict(className, text) {
  verdict.className = className;
  verdict.textContent = text;
}

async function apply(step) {
  showVerdict("faint", `${step} …`);
  const answer = await fetch("api/steps", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ step }),
  }).then(
    (response) => response.json(),
    () => ({ error: "The bench does not answer." }),
  );
  if (answer.error) showVerdict("message failed", answer.error);
  else showVerdict("message passed", `Done: ${step}`);
}

function field(id, label, value, toStep, choices = []) {
  const input = html("input", { id, value, list: `${id}-choices`, "aria-label": label, placeholder: label });
  const options = choices.map((choice) => html("option", { value: choice }));
  const datalist = html("datalist", { id: `${id}-choices` }, options);
  function onsubmit(event) {
    event.preventDefault();
    apply(toStep(input.value.trim()));
  }

  return html("form", { class: "field", onsubmit }, input, datalist, html("button", {}, label));
}

// Showing the state

const meter = (label, text, share, tone) =>
  html(
    "div",
    { class: "meter" },
    html("span", { class: "faint" }, label),
    html("div", {}, html("i", { class: tone, style: `width:${Math.min(1, share) * 100}%` })),
    html("b", {}, text),
  );
const lamp = (label, isOn) => html("span", { class: isOn ? "on" : null }, label);
const lampRow = (...lamps) => html("div", { class: "row lamps" }, lamps);
const relayLamps = (letter, count, code) =>
  lampRow(Array.from({ length: count }, (_, bit) => lamp(`${letter}${bit + 1}`, (code >> bit) & 1)));

// As on the radio's display: 14.074.00.
function dotted(hertz) {
  const megahertz = Math.floor(hertz / 1e6);
  const rest = String(hertz % 1e6).padStart(6, "0");
  return `${megahertz}.${rest.slice(0, 3)}.${rest.slice(3, 5)}`;
}

function activityOf(radio) {
  if (!radio.on) return "OFF";
  return radio.transmitting ? "TX" : "RX";
}

function showRadio(radio) {
  const settings = row(
    badge(radio.transmitting ? "failed" : "passed", activityOf(radio)),
    radio.mode,
    radio.split && ` · split, TX ${dotted(radio.transmitHz)}`,
    ` · ${radio.powerSettingWatts.toFixed(0)} W`,
  );
  radioPanel.replaceChildren(
    html("div", { class: "display" }, settings, html("output", { id: "frequency" }, dotted(radio.frequencyHz))),
    meter("Po", `${radio.forwardWatts.toFixed(1)} W`, radio.forwardWatts / radio.mostWatts, "warn"),
    meter("SWR", radio.swr ? swrText(radio.swr) : "–", Math.log10(radio.swr ?? 1), radio.swr > 2 ? "bad" : "good"),
  );
}

function showTuner(tuner, lines) {
  const typed = tuner.entry == null ? "" : `\n> ${tuner.entry}`;
  refill(
    tunerPanel,
    row(badge(tuner.phase === "idle" ? "passed" : "skipped", tuner.phase), tuner.setting),
    relayLamps("L", tuner.coilRelays, tuner.l),
    tuner.capacitorRelays > 0 && relayLamps("C", tuner.capacitorRelays, tuner.c),
    data.hasKeyLine && lampRow(lamp("START", lines.start), lamp("KEY", lines.key)),
    tuner.display != null && html("div", { id: "lcd" }, screenOf(tuner.display + typed, tuner.pixels)),
  );
}

function showState() {
  if (state.radio) showRadio(state.radio);
  if (state.tuner) showTuner(state.tuner, state.lines);
  chart.replaceChildren(smithChart(state.atRadio ? [...path, state.atRadio] : [], state.best));
  brokenRules.replaceChildren(...state.brokenRules.map(({ rule }) => badge("failed", `${rule} is broken`)));
}

const fetchState = () =>
  fetch("api/state")
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);

// Leaves out the time, which always moves, so that the page is redrawn only when something else has.
const fingerprintOf = (fetched) => JSON.stringify([{ ...fetched, time: 0 }, path.length]);

async function followState() {
  let shown;
  while (true) {
    const fetched = await fetchState();
    connection.replaceChildren(fetched ? badge("passed", "connected") : badge("failed", "not connected"));
    const fingerprint = fingerprintOf(fetched);
    if (fetched && fingerprint !== shown) {
      state = fetched;
      shown = fingerprint;
      showState();
    }
    await new Promise((resume) => setTimeout(resume, PollMs));
  }
}

// Following the traffic

function extendPath(moments) {
  for (const moment of moments) {
    const beginsTransmission = moment.lane === "PTT" && moment.on;
    path = beginsTransmission ? [] : path.slice(-MostDots).concat(pathOf([moment]));
  }
}

function extendLog(moments) {
  const NearEndPixels = 40;
  const isAtEnd = log.scrollTop + log.clientHeight > log.scrollHeight - NearEndPixels;
  for (const moment of moments.filter(isWorthListing).slice(-MostRows)) log.append(trafficRow(moment, () => {}));
  while (log.childElementCount > MostRows) log.firstChild.remove();
  if (isAtEnd) log.scrollTop = log.scrollHeight;
}

async function readTraffic() {
  const response = await fetch("api/traffic");
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  log.replaceChildren();
  let unfinishedLine = "";
  while (true) {
    const { done, value } = await reader.read();
    if (done) return;

    const lines = (unfinishedLine + value).split("\n");
    unfinishedLine = lines.pop();
    const moments = lines.map((line) => JSON.parse(line));
    extendPath(moments);
    extendLog(moments);
  }
}

async function followTraffic() {
  try {
    await readTraffic();
  } catch {
    // The badge in the header already says that the bench is gone.
  }
  setTimeout(followTraffic, ReconnectMs);
}

// The cards

function dialButton(kilohertz) {
  const label = `${kilohertz > 0 ? "+" : "−"}${Math.abs(kilohertz)}k`;
  return button(label, () => apply(`the operator turns the dial to ${state.radio.frequencyHz + kilohertz * 1000} Hz`));
}

function radioCard() {
  const tune = () => apply("the station starts tuning");
  const keyOrUnkey = () => apply(`the operator ${state.radio.transmitting ? "unkeys" : "keys"} the radio`);
  return card(
    data.radio,
    radioPanel,
    row([-100, -10, -1, 1, 10, 100].map(dialButton)),
    field("dial", "Turn the dial", "7.1 MHz", (text) => `the operator turns the dial to ${text}`),
    row(data.tuner && button("Tune", tune, { id: "tune", class: "primary" }), button("Key or unkey", keyOrUnkey)),
  );
}

function keypadButton(key) {
  function press(event) {
    const entry = event.shiftKey ? `(${key})` : key;
    apply(`the operator presses "${entry}" on the tuner`);
  }

  return button(key, press, { title: "Shift-click for a long press" });
}

function tunerCard() {
  const keypad = html("div", { class: "keypad" }, [..."123456789*0#"].map(keypadButton));
  const buttons = data.buttons.map((name) =>
    button(name, () => apply(`the operator presses the tuner's ${name} button`)),
  );
  return card(data.tuner, tunerPanel, row(buttons), data.hasKeypad && keypad);
}

function antennaStep(text) {
  const isImpedance = /^[\d.]+\s*([-+]\s*j?[\d.]+j?)?$/i.test(text);
  return isImpedance ? `an antenna of ${text} ohms` : `the antenna "${text}"`;
}

const antennaCard = () => card("Antenna", chart, field("antenna", "Connect", "120-j80", antennaStep, data.antennas));

function faultsCard() {
  const buttons = data.faults.map((fault) => button(fault, () => apply(fault)));
  return card(
    "Faults and other steps",
    html("div", { class: "row faults" }, buttons),
    field("step", "Apply a step", "", (text) => text, data.steps),
    verdict,
  );
}

const saveLink = html("a", { href: "api/feature", download: "bench.feature", class: "button" }, "Save as a feature");
document.body.append(
  banner("Live bench", brokenRules, connection, saveLink),
  html(
    "main",
    {},
    html("div", { class: "columns three" }, data.radio && radioCard(), data.tuner && tunerCard(), antennaCard()),
    faultsCard(),
    card("Traffic and events", log),
  ),
);
followState();
followTraffic();
