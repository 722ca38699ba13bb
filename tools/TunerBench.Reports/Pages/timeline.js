// The mark under the pointer, or else what its lane holds there.
function momentAt({ offsetX, offsetY }, { lanes, marks }, viewport) {
  const ReachInPixels = 4;
  const time = viewport.timeAt(offsetX);
  const reach = (ReachInPixels * viewport.span) / viewport.width;
  const mark = marks.find((candidate) => Math.abs(candidate.t - time) < reach);
  if (mark) return mark;

  const lane = lanes.findLast((candidate) => candidate.top <= offsetY);
  const hasBegun = (moment) => moment.t <= time + reach;
  // A level lasts until the next one.
  const stillLasts = (moment) => lane.level || endOf(moment) >= time - reach;
  return lane?.items.findLast((moment) => hasBegun(moment) && stillLasts(moment));
}

// A logic analyser's view of the moments, which can be panned and zoomed.
function timeline(moments) {
  const Hint = "Drag to pan. Zoom with the buttons, Ctrl and the wheel, or a double click.";
  const layout = layOutLanes(moments);
  const canvas = html("canvas", { tabindex: 0, "aria-label": "Timeline", style: `height:${layout.height}px` });
  const readout = html("p", { class: "readout faint" }, Hint);
  const viewport = new TimeViewport(moments, canvas);
  const draw = () => paintTimeline(canvas, layout, viewport);
  const timeUnder = (event) => viewport.timeAt(event.offsetX);

  function show(start, length = viewport.span) {
    viewport.moveTo(start, length);
    draw();
  }

  function zoom(factor, around) {
    viewport.zoom(factor, around);
    draw();
  }

  function describe(moment) {
    readout.textContent = moment
      ? `${moment.t.toFixed(4)} s  ${moment.lane ?? ""}  ${moment.bytes ?? ""}  ${moment.text}`
      : Hint;
  }

  const zoomIn = () => zoom(0.5);
  const zoomOut = () => zoom(2);
  const showAll = () => show(viewport.first, viewport.whole);
  const keys = {
    "+": zoomIn,
    "-": zoomOut,
    ArrowLeft: () => show(viewport.from - viewport.span / 5),
    ArrowRight: () => show(viewport.from + viewport.span / 5),
  };

  let grabbedTime = 0;
  canvas.addEventListener("pointerdown", (event) => {
    grabbedTime = timeUnder(event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons) show(viewport.from + grabbedTime - timeUnder(event));
    else describe(momentAt(event, layout, viewport));
  });
  canvas.addEventListener("dblclick", (event) => zoom(0.25, timeUnder(event)));
  canvas.addEventListener("keydown", (event) => keys[event.key]?.());
  canvas.addEventListener("wheel", (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      zoom(event.deltaY > 0 ? 1.4 : 0.7, timeUnder(event));
    }
  });
  new ResizeObserver(draw).observe(canvas);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);

  const buttons = [button("Zoom in", zoomIn), button("Zoom out", zoomOut), button("All", showAll)];
  return {
    element: card("Timeline", html("div", { class: "row tools" }, buttons), canvas, readout),
    goTo(time) {
      const LeadIn = 0.03;
      const CloseUp = 0.08;
      show(time - LeadIn, CloseUp);
      canvas.scrollIntoView({ block: "nearest" });
    },
  };
}
