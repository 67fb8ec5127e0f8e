/* A list of any length, of which only the lines in view are in the document. */
/* exported List, make, stepFor, isShortcut */
"use strict";

const LINE_HEIGHT = 20; /* As --line in the style. */
const SPARE_LINES = 10;

/* Strings become text, never markup. */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/* How far a key moves in a list; undefined for other keys. */
function stepFor(key, element) {
  const page = Math.max(1, Math.floor(element.clientHeight / LINE_HEIGHT) - 1);
  return {ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -1e9, End: 1e9}[key];
}

/* Those are left to the browser. */
function isShortcut(event) {
  return event.altKey || event.ctrlKey || event.metaKey;
}

class List {
  /* pane has draw(index), choose(index, target) and sideways(step). */
  constructor(id, role, pane) {
    this.element = document.getElementById(id);
    this.role = role;
    this.pane = pane;
    this.count = 0;
    this.current = -1;
    this.spacer = make("div", "");
    this.window = make("div", "window");
    this.element.replaceChildren(this.spacer, this.window);
    this.element.addEventListener("scroll", () => this.draw());
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.element.addEventListener("click", (event) => {
      const line = event.target.closest(".line");
      if (line) {
        pane.choose(Number(line.dataset.index), event.target);
      }
    });
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  resize(count, wordsIfEmpty) {
    this.count = count;
    this.spacer.style.height = count > 0 ? `${count * LINE_HEIGHT}px` : "";
    this.spacer.replaceChildren(count > 0 ? "" : make("p", "empty", wordsIfEmpty));
  }

  press(event) {
    const step = stepFor(event.key, this.element);
    const sideways = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    if (isShortcut(event) || this.count === 0 || !(step || sideways)) {
      return;
    }
    event.preventDefault();
    if (sideways && this.current >= 0) {
      this.pane.sideways(sideways);
    } else {
      this.pane.choose(Math.max(0, Math.min(this.count - 1, this.current + (step || 1))), null);
    }
  }

  /* Scrolls as little as will do, or to the middle if the line is far away. */
  show(index) {
    const {scrollTop, clientHeight} = this.element;
    const top = index * LINE_HEIGHT;
    const excess = top < scrollTop ? top - scrollTop
      : Math.max(0, top + LINE_HEIGHT - scrollTop - clientHeight);
    this.current = index;
    if (index >= 0) {
      this.element.scrollTop =
        Math.abs(excess) > LINE_HEIGHT ? top - clientHeight / 2 : scrollTop + excess;
    }
    this.draw();
  }

  draw() {
    const {id, scrollTop, clientHeight} = this.element;
    const first = Math.max(0, Math.floor(scrollTop / LINE_HEIGHT) - SPARE_LINES);
    const end = Math.min(this.count, (scrollTop + clientHeight) / LINE_HEIGHT + SPARE_LINES);
    const lines = [];
    this.element.removeAttribute("aria-activedescendant");
    for (let index = first; index < end; index++) {
      const line = this.pane.draw(index);
      line.classList.add("line");
      line.id = `${id}-${index}`;
      line.dataset.index = index;
      line.setAttribute("role", this.role);
      line.setAttribute("aria-selected", index === this.current);
      if (index === this.current) {
        this.element.setAttribute("aria-activedescendant", line.id);
      }
      lines.push(line);
    }
    this.window.style.top = `${first * LINE_HEIGHT}px`;
    this.window.replaceChildren(...lines);
  }
}
