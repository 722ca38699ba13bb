// The timeline's rows: one for each direction of each wire and for each line, then power and SWR.
// A lane with a `level`, from 0 to 1, is drawn as a trace; any other is drawn as frames.
const AxisHeight = 36;
const UsualLaneOrder = ["to radio", "from radio", "to tuner", "from tuner", "PTT", "START", "KEY"];

function wireLane(name, items) {
  if (items[0].type !== "line") return { name, items, height: 28 };

  const colour = name === "PTT" ? "bad" : "good";
  return { name, items, height: 26, level: (moment) => (moment.on ? 1 : 0), colour };
}

function wireLanes(moments) {
  const shown = moments.filter((moment) => moment.lane && moment.type !== "echo");
  const byLane = Map.groupBy(shown, (moment) => moment.lane);
  const names = [...new Set([...UsualLaneOrder, ...byLane.keys()])];
  return names.filter((name) => byLane.has(name)).map((name) => wireLane(name, byLane.get(name)));
}

function rfLanes(moments) {
  const items = moments.filter((moment) => moment.rf);
  if (items.length === 0) return [];

  const mostWatts = items.reduce((most, moment) => Math.max(most, rfOf(moment).watts), 1);
  const powerLevel = (moment) => rfOf(moment).watts / mostWatts;
  function swrLevel(moment) {
    const { watts, swr } = rfOf(moment);
    return watts ? Math.min(1, Math.log10(swr)) : 0;
  }

  return [
    { name: "Power", scale: `0–${mostWatts.toFixed(0)} W`, items, height: 46, level: powerLevel, colour: "warn" },
    { name: "SWR", scale: "1–10", items, height: 56, level: swrLevel, colour: "accent" },
  ];
}

// Marks are the moments that cross every lane.
function layOutLanes(moments) {
  const BottomMargin = 4;
  const lanes = [...wireLanes(moments), ...rfLanes(moments)];
  let top = AxisHeight;
  for (const lane of lanes) {
    lane.top = top;
    top += lane.height;
  }

  const marks = moments.filter((moment) => moment.type === "fault" || moment.type === "rule");
  return { lanes, marks, height: top + BottomMargin };
}
