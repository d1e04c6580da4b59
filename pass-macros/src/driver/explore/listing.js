"use strict";

/**
 * A text as the compiler packs it. `words` has five numbers for each word: its distance from the
 * one before, its length, its style, its origin, and its identity. An origin counts pairs in
 * `origins` from 1. An identity is the same even number for each use of a name, and one more for
 * its binder. Both are 0 where there is none.
 * @typedef {{text: string, words: number[], origins: number[], redex?: number[], rule?: string, output?: string}} Packed
 */

/** Bytes of the source file. @typedef {[number, number]} Span */
/** @typedef {{start: number, end: number, style: string, origin: Span | null, identity: number}} Word */
/** The classes that a word has now. @typedef {(word: Word) => string} Painter */

const STYLES = ["sign", "keyword", "name", "label", "symbol", "number", "text", "comment"];
/** Lines are drawn this many at a time, and get their colours once they are in view. */
const CHUNK = 60;
/** In ems. */
const CHARACTER_WIDTH = 0.6;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @type {WeakMap<EventTarget, Word>} */
const wordOf = new WeakMap();

class Listing {
  /** @param {Packed} packed */
  constructor({ text, words, origins }) {
    this.text = text;
    /** @type {Word[]} */
    this.words = [];
    /** @type {Span[]} */
    const spans = [];
    for (let i = 0; i < origins.length; i += 2) spans.push([origins[i], origins[i + 1]]);
    for (let i = 0, end = 0; i < words.length; i += 5) {
      const start = end + words[i];
      end = start + words[i + 1];
      const origin = spans[words[i + 3] - 1] ?? null;
      this.words.push({ start, end, style: STYLES[words[i + 2]], origin, identity: words[i + 4] });
    }
    /** Where each line starts, and then where one after the last would. */
    this.starts = [0];
    for (const line of text.replace(/\n$/, "").split("\n")) {
      this.starts.push(this.starts[this.starts.length - 1] + line.length + 1);
    }
    this.lineCount = this.starts.length - 1;
  }

  /** @param {number} offset */
  lineAt(offset) {
    return firstWhere(this.starts, (start) => start > offset) - 1;
  }

  /** @param {number} number */
  plainLine(number) {
    return this.text.slice(this.starts[number], this.starts[number + 1] - 1);
  }

  /** The space between two marked words is marked too. @param {number} number @param {Painter} paint */
  line(number, paint) {
    const line = element("div", "line");
    const end = this.starts[number + 1] - 1;
    let [at, before] = [this.starts[number], ""];
    for (let i = firstWhere(this.words, (word) => word.start >= at); this.words[i]?.start < end; i++) {
      const word = this.words[i];
      const [classes, space] = [paint(word), this.text.slice(at, word.start)];
      const shared = ["linked", "redex"].find((name) => before.includes(name) && classes.includes(name));
      const text = this.text.slice(word.start, word.end);
      const content = /^.\u0303$/.test(text) ? element("span", "accented", text) : text;
      const span = element("span", `${word.style} ${classes}`, content);
      for (const target of [span, ...span.children]) wordOf.set(target, word);
      line.append(shared && space ? element("span", shared, space) : space, span);
      [at, before] = [word.end, classes];
    }
    line.append(this.text.slice(at, end));
    return line;
  }
}

/**
 * The position from which `holds` does, in a list where it then always does.
 * @template T @param {T[]} items @param {(item: T) => boolean} holds
 */
function firstWhere(items, holds) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Lines in a scrolling box. Those out of view are plain text, which the browser can still search. */
class Lines {
  /** @param {HTMLElement} box */
  constructor(box) {
    this.box = box;
    /** @type {Map<Element, () => void>} */
    this.drawers = new Map();
    /** @type {Set<Element>} */
    this.visible = new Set();
    this.observer = new IntersectionObserver((entries) => entries.forEach((entry) => this.see(entry)), {
      root: box,
      rootMargin: "200px",
    });
  }

  /** @param {number} count @param {(line: number) => string} plain @param {(line: number) => Node} draw */
  show(count, plain, draw) {
    this.observer.disconnect();
    this.drawers.clear();
    this.visible.clear();
    const chunks = document.createDocumentFragment();
    for (let first = 0; first < count; first += CHUNK) {
      const numbers = Array.from({ length: Math.min(CHUNK, count - first) }, (_, i) => first + i);
      const chunk = element("div", "chunk", numbers.map(plain).join("\n"));
      chunk.style.height = `${numbers.length}lh`;
      chunk.style.contentVisibility = "auto";
      this.drawers.set(chunk, () => chunk.replaceChildren(...numbers.map(draw)));
      this.observer.observe(chunks.appendChild(chunk));
    }
    this.box.replaceChildren(chunks);
    this.box.scrollTo(0, 0);
  }

  /** @param {IntersectionObserverEntry} entry */
  see({ target, isIntersecting }) {
    if (!isIntersecting) return void this.visible.delete(target);
    this.visible.add(target);
    this.drawers.get(target)?.();
  }

  redraw() {
    this.visible.forEach((chunk) => this.drawers.get(chunk)?.());
  }

  /** Scrolls only if the place is out of view. @param {number} line @param {number} column */
  reveal(line, column) {
    const style = getComputedStyle(this.box);
    const [height, left] = [parseFloat(style.lineHeight), column * parseFloat(style.fontSize) * CHARACTER_WIDTH];
    this.box.scrollLeft = left < 0.85 * this.box.clientWidth ? 0 : left - this.box.clientWidth / 2;
    const offset = line * height - this.box.scrollTop;
    if (offset < 0 || offset > this.box.clientHeight - 2 * height) {
      this.box.scrollTop = line * height - this.box.clientHeight / 4;
    }
  }
}
