
/**
 * Numbers that name a part of the page are `listing`, `changes`, `states` and `source`.
 * @typedef {{pass: string, summary: string, language: string, milliseconds: number | null,
 *   nodes: number | null, listing: number, changes: number | null, delta: string}} Stage
 * @typedef {{name: string, stage: string, end: string, states: number}} Trace
 * @typedef {{file: string, source: number, stages: Stage[], traces: Trace[], failure: string | null}} Index
 */

/** How many unchanged lines a diff shows around a change. */
const CONTEXT = 3;

/** @type {Record<string, string>} */
const HINTS = {
  compare: "Point at a term to see where it comes from and what it becomes; click to keep the marks. " +
    "Click a pass to show it on the right, or shift-click for the left. ← and → move through the passes.",
  changes: "Click a pass, or press ← and →.",
  steps: "← and → step back and forward; Home and End go to either end. The next redex is marked.",
};

/** @param {string} selector */
function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** @type {Map<number, Promise<any>>} */
const unpacked = new Map();

/** @param {number} number */
function part(number) {
  const unpack = () => {
    const text = atob(find(`#part-${number}`).textContent ?? "");
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
  };
  const known = unpacked.get(number) ?? unpack();
  unpacked.set(number, known);
  return known;
}

/** @param {number} number */
async function listingOf(number) {
  return new Listing(await part(number));
}

/** @param {Span | null} inner @param {Span | null} outer */
function isWithin(inner, outer) {
  return inner !== null && outer !== null && outer[0] <= inner[0] && inner[1] <= outer[1];
}

/** One of the three texts that are compared. */
class Pane {
  /** @param {string} id @param {Explorer} explorer */
  constructor(id, explorer) {
    this.explorer = explorer;
    this.note = find(`#${id} .note`);
    this.lines = new Lines(find(`#${id} .code`));
    this.part = -1;
    this.listing = new Listing({ text: "", words: [], origins: [] });
    /** What was pointed at last in this pane. @type {Word | null} */
    this.word = null;
    const target = (/** @type {Event} */ event) => (event.target && wordOf.get(event.target)) ?? null;
    this.lines.box.addEventListener("mouseover", (event) => explorer.point(this, target(event)));
    this.lines.box.addEventListener("mouseleave", () => explorer.leave());
    this.lines.box.addEventListener("pointerdown", (event) => explorer.pin(this, target(event)));
  }

  /** @param {number} number */
  async show(number) {
    if (number === this.part) return;
    const listing = await listingOf(number);
    [this.part, this.listing, this.word] = [number, listing, null];
    const paint = (/** @type {Word} */ word) => this.classes(word);
    this.lines.show(listing.lineCount, (line) => listing.plainLine(line), (line) => listing.line(line, paint));
    this.mark(true);
  }

  /** @param {Word} word */
  classes(word) {
    const linked = isWithin(word.origin, this.explorer.marked) ? "linked" : "";
    if (!word.identity || word.identity >> 1 !== (this.word?.identity ?? 0) >> 1) return linked;
    return `${linked} ${word.identity & 1 ? "binder" : "use"}`;
  }

  /** @param {boolean} scrolls */
  mark(scrolls) {
    const { marked } = this.explorer;
    const first = marked && this.listing.words.find((word) => isWithin(word.origin, marked));
    this.note.textContent = marked && !first ? "nothing here comes from that" : "";
    if (first && scrolls) {
      const line = this.listing.lineAt(first.start);
      this.lines.reveal(line, first.start - this.listing.starts[line]);
    }
    this.lines.redraw();
  }
}

class Explorer {
  /** @param {Index} index */
  constructor(index) {
    this.index = index;
    this.panes = ["source", "left", "right"].map((id) => new Pane(id, this));
    this.diff = new Lines(find("#diff .code"));
    /** The place in the source whose terms are marked. @type {Span | null} */
    this.marked = null;
    /** All that the address restores. */
    this.state = this.restored();
    /** Views are drawn one after another, since unpacking takes a moment. */
    this.drawn = Promise.resolve();
    this.build();
    this.listen();
    this.update({});
  }

  restored() {
    const { stages, traces } = this.index;
    const address = new URLSearchParams(location.hash.slice(1));
    /** @param {string} key @param {number} otherwise @param {number} most */
    const number = (key, otherwise, most) => (/^\d+$/.test(address.get(key) ?? "") ? Math.min(Number(address.get(key)), most) : otherwise);
    /** @param {string} key @param {string[]} choices */
    const choice = (key, choices) => choices.find((each) => each === address.get(key)) ?? choices[0] ?? "";
    const middle = stages.findIndex((stage) => stage.language.toLowerCase() === traces[1]?.name);
    return {
      view: choice("view", traces.length ? ["compare", "changes", "steps"] : ["compare", "changes"]),
      left: number("left", middle < 0 ? (stages.length - 1) >> 1 : middle, stages.length - 1),
      right: number("right", stages.length - 1, stages.length - 1),
      trace: choice("trace", traces.map((trace) => trace.name)),
      step: number("step", 0, Infinity),
      theme: choice("theme", ["", "light", "dark"]),
      pin: address.get("pin")?.match(/^\d+-\d+$/)?.[0] ?? "",
    };
  }

  build() {
    const { file, failure, stages, traces } = this.index;
    document.title = find("#file").textContent = file;
    find("#failure").textContent = failure;
    find("#failure").hidden = !failure;
    find('[data-view="steps"]').hidden = !traces.length;
    stages.forEach((stage, number) => {
      const time = stage.milliseconds === null ? [] : [`${stage.milliseconds.toFixed(stage.milliseconds < 10 ? 2 : 0)} ms`];
      const size = stage.nodes === null ? [] : [`${stage.nodes.toLocaleString("en")} nodes`];
      const facts = element("small", "", [stage.language, ...time, ...size].join(" · "));
      const button = element("button", number && stage.changes === null ? "unchanged" : "", element("b", "", stage.pass), facts);
      button.title = stage.summary;
      button.onclick = (event) => this.update(event.shiftKey ? { left: number } : { right: number });
      find("#strip").append(button);
      for (const side of ["left", "right"]) {
        find(`#${side} select`).append(new Option(`${number}. ${stage.language}${number ? ` after ${stage.pass}` : " as read"}`));
      }
    });
    for (const { name } of traces) {
      const button = element("button", "", name);
      button.onclick = () => this.update({ trace: name, step: 0 });
      find("#traces").append(button);
    }
  }

  listen() {
    /** @param {string} side */
    const chosen = (side) => /** @type {HTMLSelectElement} */ (find(`#${side} select`)).selectedIndex;
    find("#left select").onchange = () => this.update({ left: chosen("left") });
    find("#right select").onchange = () => this.update({ right: chosen("right") });
    for (const view of Object.keys(HINTS)) find(`[data-view="${view}"]`).onclick = () => this.update({ view });
    find("#theme").onclick = () => this.update({ theme: this.isDark() ? "light" : "dark" });
    const slider = /** @type {HTMLInputElement} */ (find("#slider"));
    slider.oninput = () => this.update({ step: slider.valueAsNumber });
    /** @type {[string, string, number][]} */
    const moves = [["first", "Home", -Infinity], ["back", "ArrowLeft", -1], ["forward", "ArrowRight", 1], ["last", "End", Infinity]];
    for (const [id, , by] of moves) find(`#${id}`).onclick = () => this.move(by);
    addEventListener("keydown", (event) => {
      const move = moves.find(([, key]) => key === event.key);
      const isTaken = event.target instanceof Element && event.target.matches("select, input");
      if (event.key === "Escape") this.update({ pin: "" });
      if (!move || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.move(move[2]);
    });
    addEventListener("hashchange", () => this.update(this.restored()));
  }

  isDark() {
    return this.state.theme ? this.state.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  }

  /** @param {number} by */
  move(by) {
    const { view, step, right } = this.state;
    if (view === "steps") this.update({ step: Math.max(0, Math.min(step + by, Number(find("#slider").getAttribute("max")))) });
    else this.update({ right: Math.max(0, Math.min(right + by, this.index.stages.length - 1)) });
  }

  /** @returns {Span | null} */
  pinned() {
    const [start, end] = this.state.pin.split("-").map(Number);
    return this.state.pin ? [start, end] : null;
  }

  /** @param {Pane} pane @param {Word | null} word */
  point(pane, word) {
    if (!word || word === pane.word || this.state.pin) return;
    this.setMarks(pane, word, word.origin);
  }

  leave() {
    if (!this.state.pin) this.setMarks(null, null, null);
  }

  /** Clicking the same again, or beside the text, lets go. @param {Pane} pane @param {Word | null} word */
  pin(pane, word) {
    const pin = word?.origin?.join("-") ?? "";
    this.state.pin = pin === this.state.pin ? "" : pin;
    this.setMarks(pane, word, word?.origin ?? null);
    this.remember();
  }

  /** @param {Pane | null} within @param {Word | null} word @param {Span | null} span */
  setMarks(within, word, span) {
    this.marked = span;
    for (const pane of this.panes) {
      pane.word = pane === within ? word : null;
      pane.mark(pane !== within);
    }
  }

  remember() {
    const entries = Object.entries(this.state).filter(([, value]) => value !== "");
    history.replaceState(null, "", `#${new URLSearchParams(entries.map(([key, value]) => [key, String(value)]))}`);
  }

  /** @param {Partial<Explorer["state"]>} changes */
  update(changes) {
    Object.assign(this.state, changes);
    document.body.ariaBusy = "true";
    const drawn = this.drawn.then(() => this.draw()).then(() => {
      if (this.drawn === drawn) document.body.ariaBusy = "false";
    });
    this.drawn = drawn;
  }

  async draw() {
    const { view, left, right, theme } = this.state;
    document.documentElement.dataset.theme = theme;
    find("#theme").textContent = this.isDark() ? "Light" : "Dark";
    find("#hint").textContent = HINTS[view];
    for (const name of Object.keys(HINTS)) {
      find(`#${name}`).hidden = name !== view;
      find(`[data-view="${name}"]`).ariaPressed = String(name === view);
    }
    const strip = find("#strip");
    strip.hidden = view === "steps";
    [...strip.children].forEach((button, number) => {
      button.classList.toggle("left", number === left && view === "compare");
      button.classList.toggle("right", number === right);
    });
    strip.children[right].scrollIntoView({ block: "nearest", inline: "nearest" });
    await (view === "compare" ? this.drawPanes() : view === "changes" ? this.drawChanges() : this.drawSteps());
    this.remember();
  }

  async drawPanes() {
    const { left, right } = this.state;
    /** @type {HTMLSelectElement} */ (find("#left select")).selectedIndex = left;
    /** @type {HTMLSelectElement} */ (find("#right select")).selectedIndex = right;
    if (String(this.marked) !== String(this.pinned())) this.setMarks(null, null, this.pinned());
    const parts = [this.index.source, this.index.stages[left].listing, this.index.stages[right].listing];
    await Promise.all(this.panes.map((pane, i) => pane.show(parts[i])));
  }

  async drawChanges() {
    const { stages } = this.index;
    const [before, stage] = [stages[Math.max(0, this.state.right - 1)], stages[this.state.right]];
    find("#diff h2").textContent = stage.pass;
    find("#diff .note").textContent = stage.summary;
    find("#delta .note").textContent = `${before.language} → ${stage.language}`;
    /** @type {Record<string, string>} */
    const signs = { "+": "added", "-": "removed", "~": "linked", "/": "comment" };
    const entry = (/** @type {string} */ text) => element("div", `line ${signs[text.trim()[0]] ?? ""}`, text);
    find("#delta .code").replaceChildren(element("div", "chunk", ...stage.delta.split("\n").map(entry)));

    const [old, now] = await Promise.all([listingOf(before.listing), listingOf(stage.listing)]);
    const rows = diffRows(old, now, stage.changes === null ? [] : await part(stage.changes));
    this.diff.show(rows.length, (row) => rows[row].prefix + (rows[row].of?.plainLine(rows[row].line) ?? ""), (row) => {
      const { prefix, style, of, line } = rows[row];
      const drawn = of?.line(line, () => "") ?? element("div", "line");
      drawn.classList.add(style);
      drawn.prepend(prefix);
      return drawn;
    });
  }

  async drawSteps() {
    const trace = this.index.traces.find(({ name }) => name === this.state.trace) ?? this.index.traces[0];
    /** @type {Packed[]} */
    const states = await part(trace.states);
    const last = Math.max(0, states.length - 1);
    const step = (this.state.step = Math.min(this.state.step, last));
    for (const button of find("#traces").children) button.ariaPressed = String(button.textContent === trace.name);
    Object.assign(find("#slider"), { max: last, value: step });
    for (const id of ["first", "back"]) find(`#${id}`).toggleAttribute("disabled", step === 0);
    for (const id of ["forward", "last"]) find(`#${id}`).toggleAttribute("disabled", step === last);
    find("#count").textContent = `step ${step} of ${last} · ${trace.stage}`;
    find("#state").replaceChildren(...stateLines(states[step], true));
    find("#rule").textContent = states[step]?.rule ? `▷ ${states[step].rule}` : "";
    find("#next").replaceChildren(...stateLines(states[step + 1], false));
    find("#end").textContent = trace.end;
    find("#output").textContent = states.slice(0, step).map((state) => state.output ?? "").join("");
    document.querySelector("#state .redex")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

/** @param {Packed | undefined} state @param {boolean} marksRedex */
function stateLines(state, marksRedex) {
  if (!state) return [];
  const [listing, [start, end]] = [new Listing(state), (marksRedex && state.redex) || [0, 0]];
  const paint = (/** @type {Word} */ word) => (start <= word.start && word.end <= end ? "redex" : "");
  return Array.from({ length: listing.lineCount }, (_, line) => listing.line(line, paint));
}

/**
 * @param {Listing} old @param {Listing} now
 * @param {number[][]} changes the lines at which each starts and ends, before and after
 */
function diffRows(old, now, changes) {
  /** @type {{prefix: string, style: string, of: Listing | null, line: number}[]} */
  const rows = [];
  /** @param {string} prefix @param {string} style @param {Listing} of @param {number} start @param {number} end */
  const add = (prefix, style, of, start, end) => {
    for (let line = start; line < end; line++) rows.push({ prefix, style, of, line });
  };
  /** @param {string} text */
  const say = (text) => rows.push({ prefix: text, style: "gap", of: null, line: 0 });
  /** @param {number} start @param {number} end */
  const unchanged = (start, end) => {
    const [from, to] = [start === 0 ? 0 : start + CONTEXT, end === now.lineCount ? end : end - CONTEXT];
    if (to - from < 2) return add("  ", "same", now, start, end);
    add("  ", "same", now, start, from);
    say(`  ⋯ ${to - from} unchanged lines`);
    add("  ", "same", now, to, end);
  };
  let shown = 0;
  for (const [oldStart, oldEnd, start, end] of changes) {
    unchanged(shown, start);
    add("- ", "removed", old, oldStart, oldEnd);
    add("+ ", "added", now, start, end);
    shown = end;
  }
  if (changes.length) unchanged(shown, now.lineCount);
  else say("Nothing changed.");
  return rows;
}

part(Number(document.documentElement.dataset.index)).then((index) => new Explorer(index));
