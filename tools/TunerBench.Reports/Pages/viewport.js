// Coordinates are held to this many pixels, however far the timeline is zoomed in.
const FarOffCanvas = 1e4;

// The stretch of time that a timeline shows, and where on its canvas each time falls.
class TimeViewport {
  static ShortestWhole = 0.01;
  static ShortestSpan = 0.001;

  constructor(moments, canvas) {
    this.canvas = canvas;
    this.labelWidth = innerWidth > 800 ? 124 : 76;
    this.first = moments[0]?.t ?? 0;
    const last = moments.reduce((end, moment) => Math.max(end, endOf(moment)), 0);
    const withMargin = 1.02;
    this.whole = Math.max(TimeViewport.ShortestWhole, last - this.first) * withMargin;

    // It opens on the traffic, after any quiet boot time.
    const firstTraffic = moments.find((moment) => moment.bytes)?.t ?? this.first;
    const leadIn = this.whole / 50;
    this.from = Math.max(this.first, firstTraffic - leadIn);
    this.span = this.first + this.whole - this.from;
  }

  get width() {
    return this.canvas.clientWidth - this.labelWidth;
  }

  xOf(time) {
    const x = this.labelWidth + ((time - this.from) / this.span) * this.width;
    return Math.max(-FarOffCanvas, Math.min(FarOffCanvas, x));
  }

  timeAt(x) {
    return this.from + ((x - this.labelWidth) / this.width) * this.span;
  }

  moveTo(start, length) {
    this.span = Math.min(this.whole, length);
    this.from = Math.max(this.first, Math.min(start, this.first + this.whole - this.span));
  }

  // The time `around` stays where it is on the canvas.
  zoom(factor, around = this.from + this.span / 2) {
    const length = Math.max(TimeViewport.ShortestSpan, this.span * factor);
    this.moveTo(around - ((around - this.from) * length) / this.span, length);
  }
}
