// Univer's open edition has no charts, so the playground draws a picture of each. It does not follow later edits.
import { LOOKS, MARKS, SERIES_COLOURS, STRIP_GAP } from "../../sheets/workbook/look";
import { placesOf, type Plot, ticksOf } from "./plot";

type Pen = CanvasRenderingContext2D;
/** The plotting area, in pixels. */
interface Frame {
  left: number;
  width: number;
  bottom: number;
  y(value: number): number;
}

const SHARPNESS = 2;
const PADDING = 10;
const LINE = 16;
const [INK, GRID, AXIS] = ["#404040", "#E3E3E3", "#8C8C8C"];
const font = (size: number): string => `${size}px Arial, sans-serif`;
const colourOf = (k: number): string => SERIES_COLOURS[k % SERIES_COLOURS.length];
const widest = (pen: Pen, texts: string[]): number =>
  texts.reduce((width, text) => Math.max(width, pen.measureText(text).width), 0);

/** Cut in the middle, since long names tend to differ at either end. */
function shortened(pen: Pen, text: string, room: number): string {
  if (pen.measureText(text).width <= room) return text;
  const letters = [...text];
  const keeping = (n: number): string =>
    `${letters.slice(0, n - Math.floor(n / 3)).join("")}…${letters.slice(letters.length - Math.floor(n / 3)).join("")}`;
  let kept = Math.min(letters.length - 1, Math.ceil(room / 2));
  while (kept > 1 && pen.measureText(keeping(kept)).width > room) kept--;
  return keeping(kept);
}

function write(pen: Pen, text: string, x: number, y: number, align: CanvasTextAlign, colour = INK): void {
  Object.assign(pen, { textAlign: align, fillStyle: colour }).fillText(text, x, y);
}

/** Gives the height that the title and legend take. */
function drawHead(pen: Pen, { title, series }: Plot, width: number): number {
  const room = width - 2 * PADDING;
  pen.font = `bold ${font(13)}`;
  write(pen, shortened(pen, title, room), PADDING, LINE, "left", LOOKS.section.colour);
  pen.font = font(11);
  if (series.length < 2) return 2 * LINE + 4;
  let [x, y] = [PADDING, 2 * LINE + 4];
  series.forEach(({ name }, k) => {
    const text = shortened(pen, name, room / 2 - 26);
    const length = 14 + pen.measureText(text).width;
    if (x + length > width - PADDING) [x, y] = [PADDING, y + LINE];
    pen.fillStyle = colourOf(k);
    pen.fillRect(x, y - 5, 10, 10);
    write(pen, text, x + 14, y, "left");
    x += length + 12;
  });
  return y + LINE + 2;
}

function drawBars(pen: Pen, { series, labels }: Plot, { left, width, y }: Frame): void {
  const slot = width / labels.length;
  const bar = Math.min(36, (0.76 * slot) / series.length);
  series.forEach(({ values }, k) => {
    pen.fillStyle = colourOf(k);
    values.forEach((value, r) =>
      pen.fillRect(left + (r + 0.5) * slot + (k - series.length / 2) * bar, y(0), bar, y(value) - y(0)),
    );
  });
}

/** Labels that do not fit side by side slant, or stand upright where they are closer still. */
function slantOf(pen: Pen, labels: string[], slot: number): number {
  if (widest(pen, labels) <= slot - 4) return 0;
  return slot >= 20 ? Math.PI / 4 : Math.PI / 2;
}

function labelBars(pen: Pen, { labels }: Plot, { left, width, bottom }: Frame, depth: number): void {
  const slot = width / labels.length;
  const slant = slantOf(pen, labels, slot);
  const size = Math.max(8, Math.min(11, Math.floor(slot)));
  pen.font = font(size);
  for (let r = 0; r < labels.length; r += Math.ceil(size / slot)) {
    const x = left + (r + 0.5) * slot;
    const room = slant ? Math.min(depth / Math.sin(slant), (x - 4) / Math.cos(slant)) : slot;
    pen.save();
    pen.translate(x, bottom + (slant ? 6 : 11));
    pen.rotate(-slant);
    write(pen, shortened(pen, labels[r], room), 0, 0, slant ? "right" : "center");
    pen.restore();
  }
}

function drawLines(pen: Pen, plot: Plot, { left, width, y }: Frame): void {
  const places = placesOf(plot);
  Object.assign(pen, { lineJoin: "round", lineCap: "round" });
  // The first series is the subject, so it lies on top.
  for (const [k, { values }] of [...plot.series.entries()].reverse()) {
    pen.strokeStyle = colourOf(k);
    // A lone point with round ends is a dot.
    pen.lineWidth = plot.kind === "points" && k ? MARKS.size : 1.5;
    pen.beginPath();
    values.forEach((value, r) => {
      const x = left + places[r] * width;
      if (!Number.isFinite(values[r - 1])) pen.moveTo(x - 0.5, y(value));
      pen.lineTo(x, y(value));
    });
    pen.stroke();
  }
}

function labelLines(pen: Pen, plot: Plot, { left, width, bottom }: Frame): void {
  const room = Math.min(widest(pen, plot.labels), width / 3);
  let free = 0;
  placesOf(plot).forEach((place, r) => {
    const x = left + place * width;
    if (x < free || x + room / 2 > left + width + 2 * PADDING) return;
    pen.fillStyle = AXIS;
    pen.fillRect(x - 0.5, bottom, 1, 4);
    write(pen, shortened(pen, plot.labels[r], room), x, bottom + 13, "center");
    free = x + room + 24;
  });
}

function draw(pen: Pen, plot: Plot, width: number, height: number): void {
  const top = drawHead(pen, plot, width);
  const ticks = ticksOf(plot, Math.max(3, Math.min(7, (height - top) / 40)));
  const left = PADDING + widest(pen, ticks.map(plot.format)) + 6;
  const across = width - left - 2 * PADDING;
  const slant = plot.kind === "bars" ? slantOf(pen, plot.labels, across / plot.labels.length) : 0;
  const depth = Math.min(Math.ceil(widest(pen, plot.labels) * Math.sin(slant)) + 1, 0.33 * height);
  const bottom = height - Math.max(depth, 10) - PADDING - 6;
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  const y = (value: number): number => bottom - ((value - low) / (high - low)) * (bottom - top);
  for (const tick of ticks) {
    pen.fillStyle = tick === 0 ? AXIS : GRID;
    pen.fillRect(left, Math.round(y(tick)) - 0.5, across, 1);
    write(pen, plot.format(tick), left - 6, y(tick), "right");
  }
  const frame = { left, width: across, bottom, y };
  if (plot.kind === "bars") {
    drawBars(pen, plot, frame);
    labelBars(pen, plot, frame, depth);
  } else {
    drawLines(pen, plot, frame);
    labelLines(pen, plot, frame);
  }
}

function drawStrips(
  pen: Pen,
  { series, labels, range: [least, most] = [0, 1] }: Plot,
  width: number,
  height: number,
): void {
  const x = (value: number): number => PADDING + ((value - least) / (most - least)) * (width - PADDING - 1);
  const slot = height / labels.length;
  const strip = slot / (series.length + STRIP_GAP / 100);
  series.forEach(({ values }, k) => {
    pen.fillStyle = colourOf(k);
    values.forEach((value, r) =>
      pen.fillRect(x(0), (r + 0.5) * slot + (k - series.length / 2) * strip, x(value) - x(0), strip),
    );
  });
  pen.fillStyle = AXIS;
  pen.fillRect(x(0) - 0.5, 0, 1, height);
}

/** A data URL. A chart with text brings its own white paper, so that it reads on a dark sheet too. */
export function chartImage(plot: Plot, width: number, height: number): string {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  const pen = canvas.getContext("2d") as Pen;
  pen.scale(SHARPNESS, SHARPNESS);
  if (plot.kind === "strips") {
    drawStrips(pen, plot, width, height);
    return canvas.toDataURL();
  }
  Object.assign(pen, { fillStyle: "#FFFFFF", strokeStyle: GRID, textBaseline: "middle" });
  pen.fillRect(0, 0, width, height);
  pen.strokeRect(0.5, 0.5, width - 1, height - 1);
  draw(pen, plot, width, height);
  return canvas.toDataURL();
}
