// A logic analyser's view: a lane for each direction of each wire and for each line, then power and SWR.
function timeline(moments) {
  const Labels = innerWidth > 800 ? 124 : 76,
    Axis = 36;
  const byLane = Map.groupBy(
    moments.filter((moment) => moment.lane && moment.type !== "echo"),
    (moment) => moment.lane,
  );
  const rf = moments.filter((moment) => moment.rf),
    marks = moments.filter((moment) => moment.type === "fault" || moment.type === "rule");
  const mostWatts = rf.reduce((most, moment) => Math.max(most, moment.rf[0]), 1);
  const order = ["to radio", "from radio", "to tuner", "from tuner", "PTT", "START", "KEY"];
  const lanes = [...new Set([...order, ...byLane.keys()])]
    .filter((name) => byLane.has(name))
    .map((name) =>
      byLane.get(name)[0].type === "line"
        ? {
            name,
            items: byLane.get(name),
            height: 26,
            level: (moment) => (moment.on ? 1 : 0),
            colour: name === "PTT" ? "bad" : "good",
          }
        : { name, items: byLane.get(name), height: 28 },
    );
  if (rf.length)
    lanes.push(
      {
        name: "Power",
        scale: `0–${mostWatts.toFixed(0)} W`,
        items: rf,
        height: 46,
        level: (moment) => moment.rf[0] / mostWatts,
        colour: "warn",
      },
      {
        name: "SWR",
        scale: "1–10",
        items: rf,
        height: 56,
        level: (moment) => (moment.rf[0] ? Math.min(1, Math.log10(moment.rf[1])) : 0),
        colour: "accent",
      },
    );
  lanes.reduce((top, lane) => (lane.top = top) + lane.height, Axis);
  const height = Axis + lanes.reduce((sum, lane) => sum + lane.height, 4);
  const first = moments[0]?.t ?? 0,
    whole = Math.max(0.01, moments.reduce((end, moment) => Math.max(end, moment.end ?? moment.t), 0) - first) * 1.02;
  // It opens on the traffic, after any quiet boot time.
  let from = Math.max(first, (moments.find((moment) => moment.bytes)?.t ?? first) - whole / 50),
    span = first + whole - from;

  const canvas = html("canvas", { tabindex: 0, "aria-label": "Timeline", style: `height:${height}px` });
  const hint = "Drag to pan. Zoom with the buttons, Ctrl and the wheel, or a double click.";
  const readout = html("p", { class: "readout faint" }, hint);
  const width = () => canvas.clientWidth - Labels;
  const xOf = (time) => Math.max(-1e4, Math.min(1e4, Labels + ((time - from) / span) * width())),
    timeAt = (x) => from + ((x - Labels) / width()) * span;

  function draw() {
    const style = getComputedStyle(canvas),
      pen = canvas.getContext("2d"),
      right = canvas.clientWidth;
    const ink = (name, alpha = 1) => {
      pen.fillStyle = pen.strokeStyle = style.getPropertyValue(`--${name}`);
      pen.globalAlpha = alpha;
    };
    [canvas.width, canvas.height] = [right * devicePixelRatio, height * devicePixelRatio];
    canvas.dataset.span = span;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `11px ${style.fontFamily}`;
    for (const lane of lanes) {
      ink("line");
      pen.fillRect(0, lane.top, right, 1);
      ink("text");
      pen.fillText(lane.name, 0, lane.top + 18, Labels - 6);
      ink("faint");
      pen.fillText(lane.scale ?? "", 0, lane.top + 33);
    }
    pen.beginPath();
    pen.rect(Labels, 0, right, height);
    pen.clip();
    const rough = (span * 90) / Math.max(90, width()),
      decade = 10 ** Math.floor(Math.log10(rough)),
      tick = [1, 2, 5, 10].find((step) => step * decade >= rough) * decade;
    for (let count = Math.ceil(from / tick); count * tick < from + span; count++) {
      ink("line");
      pen.fillRect(xOf(count * tick), 20, 1, height);
      ink("faint");
      pen.fillText(
        `${(count * tick).toFixed(Math.max(0, -Math.floor(Math.log10(tick))))} s`,
        xOf(count * tick) + 4,
        30,
      );
    }
    for (const lane of lanes) (lane.level ? drawLevels : drawFrames)(pen, ink, lane, right);
    for (const mark of marks) {
      ink(mark.bad ? "bad" : "warn");
      pen.fillRect(xOf(mark.t) - 1, 0, 2, height);
      const left = xOf(mark.t) - (xOf(mark.t) > Labels + 46 ? 46 : 0);
      pen.fillRect(left, 0, 46, 15);
      ink("card");
      pen.fillText(mark.bad ? "broken" : "fault", left + 4, 11);
    }
  }

  function drawFrames(pen, ink, lane, right) {
    for (const frame of lane.items) {
      const left = xOf(frame.t),
        length = Math.max(1.5, xOf(frame.end ?? frame.t) - left - 1);
      if (left + length < Labels || left > right) continue;
      ink(frame.bad ? "bad" : frame.type === "command" ? "accent" : "good");
      pen.fillRect(left, lane.top + 5, length, lane.height - 9);
      const letters = Math.floor((length - 6) / 6.4);
      if (letters > 3) {
        ink("card");
        pen.fillText((frame.text || frame.bytes).slice(0, letters), left + 4, lane.top + 18);
      }
    }
  }

  function drawLevels(pen, ink, lane, right) {
    const floor = lane.top + lane.height - 4;
    let y = floor;
    pen.beginPath();
    pen.moveTo(-1e4, y);
    for (const moment of lane.items) {
      pen.lineTo(xOf(moment.t), y);
      pen.lineTo(xOf(moment.t), (y = floor - lane.level(moment) * (lane.height - 10)));
    }
    pen.lineTo(1e4 + right, y);
    ink(lane.colour);
    pen.lineWidth = 1.5;
    pen.stroke();
    ink(lane.colour, 0.16);
    pen.lineTo(1e4 + right, floor);
    pen.fill();
  }

  function show(start, length) {
    span = Math.min(whole, length);
    from = Math.max(first, Math.min(start, first + whole - span));
    draw();
  }

  function zoom(factor, around = from + span / 2) {
    const length = Math.max(0.001, span * factor);
    show(around - ((around - from) * length) / span, length);
  }

  function describe({ offsetX, offsetY }) {
    const time = timeAt(offsetX),
      near = (4 * span) / width(),
      lane = lanes.findLast((candidate) => candidate.top <= offsetY);
    const found =
      marks.find((mark) => Math.abs(mark.t - time) < near) ??
      lane?.items.findLast(
        (moment) => moment.t <= time + near && (lane.level || (moment.end ?? moment.t) >= time - near),
      );
    readout.textContent = found
      ? `${found.t.toFixed(4)} s  ${found.lane ?? ""}  ${found.bytes ?? ""}  ${found.text}`
      : hint;
  }

  let grabbed = 0;
  const keys = {
    "+": () => zoom(0.5),
    "-": () => zoom(2),
    ArrowLeft: () => show(from - span / 5, span),
    ArrowRight: () => show(from + span / 5, span),
  };
  fill(
    canvas,
    {
      onpointerdown: (event) => {
        grabbed = timeAt(event.offsetX);
        canvas.setPointerCapture(event.pointerId);
      },
      onpointermove: (event) => (event.buttons ? show(from + grabbed - timeAt(event.offsetX), span) : describe(event)),
      ondblclick: (event) => zoom(0.25, timeAt(event.offsetX)),
      onkeydown: (event) => keys[event.key]?.(),
      onwheel: (event) => {
        if (event.ctrlKey) {
          event.preventDefault();
          zoom(event.deltaY > 0 ? 1.4 : 0.7, timeAt(event.offsetX));
        }
      },
    },
    [],
  );
  new ResizeObserver(draw).observe(canvas);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  const tools = html(
    "div",
    { class: "row tools" },
    button("Zoom in", keys["+"]),
    button("Zoom out", keys["-"]),
    button("All", () => show(first, whole)),
  );
  return {
    element: card("Timeline", tools, canvas, readout),
    goTo(time) {
      show(time - 0.03, 0.08);
      canvas.scrollIntoView({ block: "nearest" });
    },
  };
}
