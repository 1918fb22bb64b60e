import { printable } from "../../../support/text.ts";
import { make } from "./dom.ts";
import { lengthOf, type Range } from "./range.ts";

const COLOURS = [
  ...["paper", "band", "rule", "ink", "faint", "running", "on-running", "ready", "blocked"],
  ...["call", "library", "lock", "on-lock", "alarm", "chosen"],
] as const satisfies readonly string[];

type Colour = (typeof COLOURS)[number];

/** Keeps the first and last instants off the edges. */
const MARGIN = 12;
const FAR = 1e5;
const HATCH = 6;

let palette: Record<Colour, string> | undefined;

export function forgetPalette(): void {
  palette = undefined;
}

/** The style sheet's colours, as they come out in the present theme. */
function colours(): Record<Colour, string> {
  if (palette) return palette;
  const probe = document.body.appendChild(make("i", ""));
  const resolved = COLOURS.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return (palette = Object.fromEntries(resolved) as Record<Colour, string>);
}

/** Between times and the pixels of a canvas. */
export class Scale {
  readonly range: Range;
  readonly width: number;

  constructor(range: Range, width: number) {
    this.range = range;
    this.width = width;
  }

  get columns(): number {
    return Math.max(this.width - 2 * MARGIN, 1);
  }

  x(time: number): number {
    const x = MARGIN + ((time - this.range.from) / lengthOf(this.range)) * this.columns;
    return Math.max(-FAR, Math.min(x, FAR));
  }

  time(x: number): number {
    return this.range.from + ((x - MARGIN) / this.columns) * lengthOf(this.range);
  }
}

/** Draws on a canvas, which it first clears, in CSS pixels and the theme's colours. */
export class Pen extends Scale {
  readonly context: CanvasRenderingContext2D;
  readonly height: number;
  readonly colours = colours();
  #hatching: CanvasPattern | undefined;

  constructor(canvas: HTMLCanvasElement, range: Range) {
    super(range, canvas.clientWidth);
    this.height = canvas.clientHeight;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.context = canvas.getContext("2d")!;
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    this.context.textBaseline = "middle";
  }

  box(
    colour: Colour | "hatched",
    x: number,
    y: number,
    width: number,
    height: number,
    alpha: number = 1,
  ): void {
    const { context } = this;
    context.globalAlpha = alpha;
    context.fillStyle = colour === "hatched" ? (this.#hatching ??= this.#hatch()) : this.colours[colour];
    context.fillRect(x, y, width, height);
    context.globalAlpha = 1;
  }

  measure(text: string): number {
    return this.context.measureText(text).width;
  }

  /** Cut short to fit `room`, or left out if too little of it would. */
  label(
    colour: Colour,
    whole: string,
    x: number,
    y: number,
    room: number = Infinity,
    backing?: Colour,
  ): void {
    if (room < 24) return;
    let text = printable(whole.slice(0, 200));
    if (this.measure(text) > room) {
      text = text.slice(0, Math.ceil((text.length * room) / this.measure(text)));
      while (text.length > 0 && this.measure(`${text}…`) > room) text = text.slice(0, -1);
      if (text.length < 4) return;
      text += "…";
    }
    if (backing) this.box(backing, x - 3, y - 7.5, this.measure(text) + 6, 14);
    this.context.fillStyle = this.colours[colour];
    this.context.fillText(text, x, y);
  }

  stroke(colour: Colour, width: number, path: Path2D, dashes: number[] = []): void {
    const { context } = this;
    context.strokeStyle = this.colours[colour];
    context.lineWidth = width;
    context.setLineDash(dashes);
    context.stroke(path);
  }

  /** With a rim of the background, which parts it from whatever it lies on. */
  shape(colour: Colour, path: Path2D): void {
    this.stroke("paper", 2.5, path);
    this.context.fillStyle = this.colours[colour];
    this.context.fill(path);
  }

  diamond(x: number, y: number, radius: number): void {
    const r = radius;
    this.shape("alarm", new Path2D(`M${x} ${y - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`));
  }

  cross(x: number, y: number, radius: number): void {
    const [r, d] = [radius, 2 * radius];
    const path = new Path2D(`M${x - r} ${y - r}l${d} ${d}m0 ${-d}l${-d} ${d}`);
    this.context.lineCap = "round";
    this.stroke("paper", 6, path);
    this.stroke("alarm", 2.5, path);
    this.context.lineCap = "butt";
  }

  #hatch(): CanvasPattern {
    const tile = make("canvas", "");
    const size = (tile.width = tile.height = Math.round(HATCH * devicePixelRatio));
    const context = tile.getContext("2d")!;
    context.strokeStyle = this.colours.blocked;
    context.lineWidth = 1.2 * devicePixelRatio;
    for (const x of [-size, 0, size]) context.stroke(new Path2D(`M${x - 1} ${size + 1}L${x + size + 1} -1`));
    const pattern = this.context.createPattern(tile, "repeat")!;
    pattern.setTransform(new DOMMatrix().scale(1 / devicePixelRatio));
    return pattern;
  }
}
