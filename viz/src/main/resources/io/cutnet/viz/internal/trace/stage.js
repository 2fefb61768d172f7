// Shows one frame of a film in an <svg>, and glides from each frame to the next.

const SVG = "http://www.w3.org/2000/svg";
const mix = (from, to, t) => from.map((value, i) => value + (to[i] - value) * t);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** The same Bézier chain in `length` coordinates, by halving its longest segments. */
function split(coordinates, length) {
  const all = [...coordinates];
  const span = (i) => Math.hypot(all[i + 6] - all[i], all[i + 7] - all[i + 1]);
  while (all.length < length) {
    let at = 0;
    for (let i = 6; i + 6 < all.length; i += 6) {
      if (span(i) > span(at)) at = i;
    }
    const [a, b, c, d] = [0, 2, 4, 6].map((i) => all.slice(at + i, at + i + 2));
    const [ab, bc, cd] = [mix(a, b, 0.5), mix(b, c, 0.5), mix(c, d, 0.5)];
    const [before, after] = [mix(ab, bc, 0.5), mix(bc, cd, 0.5)];
    all.splice(at + 2, 4, ...ab, ...before, ...mix(before, after, 0.5), ...after, ...cd);
  }
  return all;
}

/** A figure, which has two coordinates, or a line, which has more. */
class Mark {
  constructor(coordinates) {
    this.element = document.createElementNS(SVG, "g");
    this.now = coordinates;
    this.opacity = 0;
  }

  dress(look) {
    if (look !== this.look) {
      this.look = look;
      this.element.innerHTML = this.now.length === 2 ? look : `<path${look}/>`;
    }
  }

  aim(coordinates, opacity) {
    const length = Math.max(this.now.length, coordinates.length);
    this.from = [...split(this.now, length), this.opacity];
    this.to = [...split(coordinates, length), opacity];
    this.rest = coordinates;
    this.isLeaving = opacity === 0;
  }

  /** What leaves fades at the start of a glide, and what arrives at the end, where they fit. */
  advance(t) {
    const fade = clamp(this.isLeaving ? t * 2.5 : t * 2.5 - 1.5, 0, 1);
    this.opacity = mix(this.from.slice(-1), this.to.slice(-1), fade)[0];
    this.now = t === 1 ? this.rest : mix(this.from, this.to, t).slice(0, -1);
    this.element.setAttribute("opacity", this.opacity);
    const [x, y, ...curve] = this.now;
    if (curve.length === 0) {
      this.element.setAttribute("transform", `translate(${x} ${y})`);
    } else {
      this.element.firstChild.setAttribute("d", `M${x} ${y}C${curve.join(" ")}`);
    }
  }
}

class Stage {
  static LARGEST_FIT = 1.4;

  constructor(svg, looks) {
    this.svg = svg;
    this.camera = svg.firstChild;
    this.looks = looks;
    this.marks = new Map();
    // The camera is [x, y, scale]. It follows the net until the reader moves it.
    this.view = [0, 0, 1];
    this.follows = true;
    this.listen();
  }

  listen() {
    const svg = this.svg;
    svg.addEventListener("pointerdown", (event) => svg.setPointerCapture(event.pointerId));
    svg.addEventListener("pointermove", (event) => {
      if (svg.hasPointerCapture(event.pointerId)) this.pan(event.movementX, event.movementY);
    });
    svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { left, top } = svg.getBoundingClientRect();
      const notches = clamp(event.deltaY * (event.deltaMode ? 30 : 1), -120, 120);
      this.zoom(Math.exp(-notches / 400), event.clientX - left, event.clientY - top);
    }, { passive: false });
    svg.addEventListener("dblclick", () => this.fit());
    new ResizeObserver(() => this.follows && this.fit()).observe(svg);
  }

  look(view) {
    this.view = view;
    this.camera.setAttribute("transform", `translate(${view[0]} ${view[1]}) scale(${view[2]})`);
  }

  pan(dx, dy) {
    this.follows = false;
    this.look([this.view[0] + dx, this.view[1] + dy, this.view[2]]);
  }

  zoom(factor, x = this.svg.clientWidth / 2, y = this.svg.clientHeight / 2) {
    const [left, top, scale] = this.view;
    const ratio = clamp(scale * factor, 0.02, 12) / scale;
    this.follows = false;
    this.look([x - (x - left) * ratio, y - (y - top) * ratio, scale * ratio]);
  }

  fit() {
    this.follows = true;
    this.look(this.fitted());
  }

  fitted() {
    const [left, top, right, bottom] = this.frame.bounds;
    const [width, height] = [this.svg.clientWidth, this.svg.clientHeight];
    const room = Math.min((width - 24) / (right - left), (height - 24) / (bottom - top));
    const scale = clamp(room, 0.02, Stage.LARGEST_FIT);
    return [(width - (left + right) * scale) / 2, (height - (top + bottom) * scale) / 2, scale];
  }

  /** The camera holds still while the net stays in sight at a good size. */
  wanted() {
    const [left, top, right, bottom] = this.frame.bounds;
    const [x, y, scale] = this.view;
    const inSight = x + left * scale >= 0 && x + right * scale <= this.svg.clientWidth
      && y + top * scale >= 0 && y + bottom * scale <= this.svg.clientHeight;
    const fitted = this.fitted();
    return inSight && scale > 0.8 * fitted[2] ? this.view : fitted;
  }

  show(frame, milliseconds) {
    cancelAnimationFrame(this.request);
    this.frame = frame;
    this.marks.forEach((mark) => mark.aim(mark.now, 0));
    for (const [key, look, layer, ...coordinates] of frame.marks) {
      if (!this.marks.has(key)) this.marks.set(key, new Mark(coordinates));
      const mark = this.marks.get(key);
      mark.layer = layer;
      mark.dress(this.looks[look]);
      mark.aim(coordinates, 1);
    }
    const painted = [...this.marks.values()].sort((a, b) => a.layer - b.layer);
    this.camera.replaceChildren(...painted.map((mark) => mark.element));
    const [start, from, to] = [performance.now(), this.view, this.wanted()];
    const tick = () => {
      const t = milliseconds ? clamp((performance.now() - start) / milliseconds, 0, 1) : 1;
      const eased = t * t * (3 - 2 * t);
      this.marks.forEach((mark) => mark.advance(eased));
      if (this.follows) this.look(mix(from, to, eased));
      if (t < 1) this.request = requestAnimationFrame(tick);
      else this.sweep();
    };
    tick();
  }

  sweep() {
    for (const [key, mark] of this.marks) {
      if (mark.isLeaving) {
        mark.element.remove();
        this.marks.delete(key);
      }
    }
  }

  /** The frame at rest, as an SVG document. */
  snapshot() {
    this.show(this.frame, 0);
    const [left, top, right, bottom] = this.frame.bounds;
    const [width, height] = [right - left, bottom - top];
    const copy = this.svg.cloneNode(true);
    copy.firstChild.setAttribute("transform", `translate(${-left} ${-top})`);
    copy.insertAdjacentHTML("afterbegin", '<rect width="100%" height="100%" fill="#fff"/>');
    Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })
      .forEach(([name, value]) => copy.setAttribute(name, value));
    return new XMLSerializer().serializeToString(copy);
  }
}
