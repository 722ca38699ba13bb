const OledWidth = 128;

// pixels: base64, with a byte for each column of each band of eight rows, and the top row in bit 0.
function oled(pixels, text) {
  const bytes = Uint8Array.from(atob(pixels), (letter) => letter.charCodeAt(0));
  const height = (bytes.length / OledWidth) * 8;
  const canvas = html("canvas", { width: OledWidth, height, class: "oled", role: "img", "aria-label": text });
  const pen = canvas.getContext("2d");
  pen.fillStyle = "#d5ecff";
  bytes.forEach((column, index) => {
    const top = Math.floor(index / OledWidth) * 8;
    for (let bit = 0; bit < 8; bit++) {
      if ((column >> bit) & 1) pen.fillRect(index % OledWidth, top + bit, 1, 1);
    }
  });
  return canvas;
}

const screenOf = (text, pixels) =>
  pixels ? html("div", { class: "display" }, oled(pixels, text)) : html("pre", { class: "display lcd" }, text);

// Every picture that a display showed, with a slider that starts at the last.
function displayCard(moments) {
  const pictures = moments.filter((moment) => moment.type === "display");
  if (pictures.length === 0) return null;

  const frame = html("div");
  const last = pictures.length - 1;
  const slider = html("input", { type: "range", max: last, value: last, "aria-label": "Time", oninput: show });
  function show() {
    const { t, text, pixels } = pictures[slider.value];
    refill(frame, screenOf(text, pixels), html("small", { class: "faint" }, `at ${t.toFixed(2)} s`));
  }

  show();
  return card("The display", frame, last > 0 && slider);
}
