// Draws the lanes as the viewport shows them, in the page's present colours.
function paintTimeline(canvas, { lanes, marks, height }, viewport) {
  const style = getComputedStyle(canvas);
  const pen = canvas.getContext("2d");
  const right = canvas.clientWidth;
  const { labelWidth } = viewport;

  canvas.width = right * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  canvas.dataset.span = viewport.span;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `11px ${style.fontFamily}`;
  lanes.forEach(drawLabel);
  keepOffLabels();
  drawTicks();
  for (const lane of lanes) {
    if (lane.level) drawLevels(lane);
    else drawFrames(lane);
  }
  marks.forEach(drawMark);

  function ink(name, alpha = 1) {
    const colour = style.getPropertyValue(`--${name}`);
    pen.fillStyle = colour;
    pen.strokeStyle = colour;
    pen.globalAlpha = alpha;
  }

  function drawLabel(lane) {
    ink("line");
    pen.fillRect(0, lane.top, right, 1);
    ink("text");
    pen.fillText(lane.name, 0, lane.top + 18, labelWidth - 6);
    ink("faint");
    pen.fillText(lane.scale ?? "", 0, lane.top + 33);
  }

  function keepOffLabels() {
    pen.beginPath();
    pen.rect(labelWidth, 0, right, height);
    pen.clip();
  }

  // The shortest round time that leaves room for a caption.
  function tickInterval() {
    const CaptionWidth = 90;
    const least = (viewport.span * CaptionWidth) / Math.max(CaptionWidth, viewport.width);
    const decade = 10 ** Math.floor(Math.log10(least));
    return [1, 2, 5, 10].find((step) => step * decade >= least) * decade;
  }

  function drawTicks() {
    const tick = tickInterval();
    const decimals = Math.max(0, -Math.floor(Math.log10(tick)));
    for (let count = Math.ceil(viewport.from / tick); count * tick < viewport.from + viewport.span; count++) {
      const time = count * tick;
      const x = viewport.xOf(time);
      ink("line");
      pen.fillRect(x, 20, 1, height);
      ink("faint");
      pen.fillText(`${time.toFixed(decimals)} s`, x + 4, 30);
    }
  }

  function colourOf(frame) {
    if (frame.bad) return "bad";
    return frame.type === "command" ? "accent" : "good";
  }

  function drawFrames(lane) {
    const NarrowestFrame = 1.5;
    const LetterWidth = 6.4;
    const FewestLetters = 4;
    for (const frame of lane.items) {
      const left = viewport.xOf(frame.t);
      const length = Math.max(NarrowestFrame, viewport.xOf(endOf(frame)) - left - 1);
      if (left + length < labelWidth || left > right) continue;

      ink(colourOf(frame));
      pen.fillRect(left, lane.top + 5, length, lane.height - 9);
      const letters = Math.floor((length - 6) / LetterWidth);
      if (letters >= FewestLetters) {
        ink("card");
        pen.fillText((frame.text || frame.bytes).slice(0, letters), left + 4, lane.top + 18);
      }
    }
  }

  function drawLevels(lane) {
    const floor = lane.top + lane.height - 4;
    const swing = lane.height - 10;
    let y = floor;
    pen.beginPath();
    pen.moveTo(-FarOffCanvas, y);
    for (const moment of lane.items) {
      const x = viewport.xOf(moment.t);
      pen.lineTo(x, y);
      y = floor - lane.level(moment) * swing;
      pen.lineTo(x, y);
    }
    pen.lineTo(FarOffCanvas + right, y);
    ink(lane.colour);
    pen.lineWidth = 1.5;
    pen.stroke();
    ink(lane.colour, 0.16);
    pen.lineTo(FarOffCanvas + right, floor);
    pen.fill();
  }

  function drawMark(mark) {
    const FlagWidth = 46;
    const x = viewport.xOf(mark.t);
    const hasRoomOnLeft = x > labelWidth + FlagWidth;
    const flagLeft = hasRoomOnLeft ? x - FlagWidth : x;
    ink(mark.bad ? "bad" : "warn");
    pen.fillRect(x - 1, 0, 2, height);
    pen.fillRect(flagLeft, 0, FlagWidth, 15);
    ink("card");
    pen.fillText(mark.bad ? "broken" : "fault", flagLeft + 4, 11);
  }
}
