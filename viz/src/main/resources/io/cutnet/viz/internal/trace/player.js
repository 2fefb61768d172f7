// Steps one film, or two side by side: the controls, the words beside each net, and the plots.

const { films, looks } = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const grouped = (number) => number.toLocaleString("en");
const amount = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
const BEAT_MILLISECONDS = 1100;
const GLIDE_MILLISECONDS = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 450;

/** Everything on the page that belongs to one film. */
class Panel {
  constructor(film) {
    this.film = film;
    this.root = byId("panel").content.firstElementChild.cloneNode(true);
    document.querySelector("main").append(this.root);
    this.stage = new Stage(this.part("canvas"), looks);
    if (films.length > 1) {
      this.part("name").textContent = film.title;
      this.part("name").style.color = film.colour;
    }
    // Every rule has its row from the start, so that rows do not jump about.
    const last = film.frames.at(-1);
    const rules = new Set([...last.counts.map(([rule]) => rule), last.rule].filter(Boolean));
    this.rows = new Map([...rules].map((rule) => [rule, this.addRow(rule)]));
    this.cursors = [...document.querySelectorAll(".plot")].map((plot) => this.addCursor(plot));
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  addRow(rule) {
    const row = this.part("counts").appendChild(document.createElement("li"));
    row.append(document.createElement("span"), document.createElement("data"));
    row.firstChild.textContent = rule;
    return row;
  }

  /** Adds a dot to a plot, and returns the function that moves it to a frame. */
  addCursor(plot) {
    const [width, height] = plot.dataset.size.split(" ").map(Number);
    const [steps, highest] = plot.dataset.range.split(" ").map(Number);
    const measure = plot.ownerSVGElement.dataset.measure.toLowerCase();
    const dot = plot.appendChild(document.createElementNS(SVG, "circle"));
    dot.setAttribute("r", 4.5);
    dot.setAttribute("fill", this.film.colour);
    dot.setAttribute("stroke", "#fff");
    return (frame) => {
      dot.setAttribute("cx", width * frame.step / steps);
      dot.setAttribute("cy", height * (1 - frame[measure] / highest));
    };
  }

  show(index, milliseconds) {
    const frame = this.film.frames[index] ?? this.film.frames.at(-1);
    for (const name of ["stage", "next", "note", "term"]) this.part(name).textContent = frame[name];
    this.part("next").classList.toggle("firing", frame.rule !== "");
    this.part("step").textContent = `step ${grouped(frame.step)}`;
    const totals = [amount(frame.step, "rewrite"), amount(frame.nodes, "node")];
    if (this.film.hasFlops) totals.splice(1, 0, amount(frame.flops, "flop"));
    this.part("totals").textContent = totals.join(" · ");
    const counts = new Map(frame.counts);
    for (const [rule, row] of this.rows) {
      row.lastChild.value = counts.get(rule) ?? 0;
      row.lastChild.textContent = grouped(counts.get(rule) ?? 0);
      row.classList.toggle("unused", !counts.has(rule));
      row.classList.toggle("firing", rule === frame.rule);
    }
    this.cursors.forEach((move) => move(frame));
    this.stage.show(frame, milliseconds);
  }

  save() {
    const link = document.createElement("a");
    link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(this.stage.snapshot())}`;
    link.download = `${films.length > 1 ? `${this.film.title}-` : ""}step-${this.stage.frame.step}.svg`;
    link.click();
  }
}

document.body.classList.toggle("pair", films.length > 1);
const panels = films.map((film) => new Panel(film));
const end = Math.max(...films.map((film) => film.frames.length)) - 1;
const speed = () => Number(byId("speed").value);
let current = 0;
let timer = null;

const isFlop = (index) => films.some(({ frames }) => frames[index]?.isFlop);
const startsStage = (index) => films.some(({ frames }) =>
  index < frames.length && frames[index].stage !== frames[index - 1]?.stage);

/** The nearest frame in a direction that passes a test, or the current one if none does. */
function seek(test, direction) {
  for (let index = current + direction; index >= 0 && index <= end; index += direction) {
    if (test(index)) return index;
  }
  return current;
}

function go(index, milliseconds = GLIDE_MILLISECONDS / speed()) {
  current = clamp(index, 0, end);
  panels.forEach((panel) => panel.show(current, milliseconds));
  byId("scrubber").value = current;
  byId("position").value = `${current + 1} / ${end + 1}`;
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("last").disabled = byId("forward").disabled = current === end;
  byId("flop").disabled = seek(isFlop, 1) === current;
  byId("stage").disabled = seek(startsStage, 1) === current;
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  byId("play").textContent = "Pause";
  go(current === end ? 0 : current + 1);
  if (current === end) pause();
  else timer = setTimeout(play, BEAT_MILLISECONDS / speed());
}

function jump(index) {
  pause();
  go(index);
}

const eachStage = (action) => panels.forEach((panel) => action(panel.stage));
const direction = (event) => (event.shiftKey ? -1 : 1);
const buttons = {
  first: () => jump(0),
  back: () => jump(current - 1),
  play: () => (timer === null ? play() : pause()),
  forward: () => jump(current + 1),
  last: () => jump(end),
  flop: (event) => jump(seek(isFlop, direction(event))),
  stage: (event) => jump(seek(startsStage, direction(event))),
  fit: () => eachStage((stage) => stage.fit()),
  save: () => panels.forEach((panel) => panel.save()),
};
const keys = {
  home: buttons.first,
  arrowleft: buttons.back,
  " ": buttons.play,
  arrowright: buttons.forward,
  end: buttons.last,
  f: buttons.flop,
  s: buttons.stage,
  0: buttons.fit,
  d: buttons.save,
  "+": () => eachStage((stage) => stage.zoom(1.25)),
  "=": () => eachStage((stage) => stage.zoom(1.25)),
  "-": () => eachStage((stage) => stage.zoom(0.8)),
};

for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
document.addEventListener("keydown", (event) => {
  const action = keys[event.key.toLowerCase()];
  if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action(event);
  }
});
byId("scrubber").max = end;
byId("scrubber").addEventListener("input", (event) => {
  pause();
  go(Number(event.target.value), GLIDE_MILLISECONDS / 3);
});
byId("flop").hidden = !films.some((film) => film.hasFlops);
byId("stage").hidden = seek(startsStage, 1) === current;
go(0, 0);
