/* The four panes. Each tells the page what was chosen in it, and shows what the page has marked. */
/* global List, make, stepFor, byteLines, decodeText */
/* exported FindingsPane, TreePane, BytesPane, SourcePane */
"use strict";

const OPEN_UP_TO = 16; /* A group with more members starts closed. */
const LONGEST_LINE = 2000;

function offsetWords({offset, compressed}, digits) {
  return offset.toString(16).padStart(digits, "0") + (compressed ? "*" : " ");
}

function flag(level) {
  return level ? make("span", `flag ${level}`, ` \u25cf ${level}`) : "";
}

class FindingsPane {
  constructor(page) {
    this.page = page;
    this.findings = page.model.findings;
    this.current = -1;
    this.element = document.getElementById("findings");
    this.items = this.findings.map((finding, index) => this.draw(finding, index));
    this.element.replaceChildren(this.items.length > 0 ? "" : make("p", "empty", "None."));
    this.items.forEach((item) => this.element.append(item));
    this.element.addEventListener("keydown", (event) => {
      const step = stepFor(event.key, this.element);
      if (step) {
        event.preventDefault();
        this.move(step);
      }
    });
  }

  draw(finding, index) {
    const remark = (label, text) => text ? make("p", "remark", `${label}: ${text}`) : "";
    const place = finding.line ? `line ${finding.line} of the file` : finding.where;
    const item = make("div", `finding ${finding.severity}`,
      make("span", "flag", `${finding.severity} `), finding.message,
      make("span", "faint", ` ${place ? `in ${place} ` : ""}[${finding.rule}]`),
      remark("Likely cause", finding.cause),
      remark("Fix", this.page.model.data.fixes[finding.rule]));
    item.id = `finding-${index}`;
    item.setAttribute("role", "option");
    item.addEventListener("click", () => this.page.chooseFinding(finding));
    return item;
  }

  move(step) {
    const last = this.findings.length - 1;
    const finding = this.findings[Math.max(0, Math.min(last, this.current + step))];
    if (finding) {
      this.page.chooseFinding(finding);
    }
  }

  show({findings}) {
    const marked = new Set(findings);
    this.items.forEach((item, index) => {
      item.classList.toggle("marked", marked.has(this.findings[index]));
      item.setAttribute("aria-selected", marked.has(this.findings[index]));
    });
    if (findings.length > 0) {
      this.current = this.findings.indexOf(findings[0]);
      const {id, offsetTop, offsetHeight} = this.items[this.current];
      const least = offsetTop + offsetHeight - this.element.clientHeight;
      this.element.scrollTop = Math.min(offsetTop, Math.max(this.element.scrollTop, least));
      this.element.setAttribute("aria-activedescendant", id);
    }
  }
}

class TreePane {
  constructor(page) {
    this.page = page;
    this.list = new List("tree", "treeitem", this);
    this.unfold();
  }

  unfold() {
    this.nodes = [];
    const visit = (node) => {
      if (node.children && node.open === undefined) {
        node.open = node.children.length <= OPEN_UP_TO;
      }
      for (const child of node.open ? node.children : []) {
        this.nodes.push(child);
        visit(child);
      }
    };
    visit(this.page.model.root);
    this.list.resize(this.nodes.length, "Nothing could be read.");
  }

  draw(index) {
    const node = this.nodes[index];
    const {field, children} = node;
    const level = children && node.open ? undefined : node.level;
    const line = make("div", "",
      make("span", "faint", offsetWords(node.first, this.page.digits)),
      make("span", `flag ${level || ""}`, level ? "\u25cf " : "  "), "  ".repeat(node.depth),
      children ? make("span", "faint twist", node.open ? "\u25be " : "\u25b8 ")
        : make("span", `chip ${field.colour}`),
      make("span", children ? "group" : "faint", node.name),
      children && !node.open ? make("span", "faint", `  ${children.length} inside`) : "",
      field ? `  ${field.value}` : "",
      flag(level),
      !children && field.followsSkip ? make("span", "faint", "  (after some left out)") : "");
    line.classList.toggle("marked",
      children ? index === this.list.current : this.page.choice.has(field));
    line.setAttribute("aria-level", node.depth + 1);
    if (children) {
      line.setAttribute("aria-expanded", node.open);
    }
    return line;
  }

  choose(index, target) {
    const node = this.nodes[index];
    if (target && node.children && (target.matches(".twist") || index === this.list.current)) {
      node.open = !node.open;
    }
    this.page.chooseNode(node);
  }

  sideways(step) {
    const node = this.nodes[this.list.current];
    const opens = step > 0;
    if (node.children && node.open !== opens) {
      node.open = opens;
      this.page.chooseNode(node);
    } else if (opens ? node.children && node.children.length > 0 : node.depth > 0) {
      this.page.chooseNode(opens ? node.children[0] : node.parent);
    }
  }

  show({node, fields}) {
    const shown = node || (fields[0] && fields[0].node);
    for (let above = shown && shown.parent; above; above = above.parent) {
      above.open = true;
    }
    this.unfold();
    this.list.show(this.nodes.indexOf(shown));
  }
}

class BytesPane {
  constructor(page) {
    this.page = page;
    this.list = new List("bytes", "option", this);
    const narrow = matchMedia("(max-width: 620px)");
    narrow.addEventListener("change", () => {
      this.layOut(narrow.matches);
      this.show(page.choice);
    });
    this.layOut(narrow.matches);
  }

  layOut(isNarrow) {
    const columns = isNarrow ? 8 : 16;
    this.page.model.fields.forEach((field) => delete field.byteLine);
    this.lines = byteLines(this.page.model.fields, columns);
    this.list.element.style.setProperty("--columns", columns);
    this.list.resize(this.lines.length, "None.");
  }

  draw(index) {
    const line = this.lines[index];
    if (line.remark) {
      return make("div", "faint", line.remark);
    }
    const bytes = [];
    const letters = [];
    line.cells.forEach((field, column) => {
      const at = field ? line.offset + column - field.offset : 0;
      const hex = field ? field.hex.substr(2 * at, 2) : "  ";
      const code = field ? parseInt(hex, 16) : 32;
      const marked = this.page.choice.has(field) ? " marked" : "";
      const kind = field ? `${field.colour}${at === 0 ? " first" : ""}` : "";
      const fault = field && field.level ? ` faulty ${field.level}` : "";
      bytes.push(make("span", `byte ${kind}${fault}${marked}`, hex));
      letters.push(make("span", `letter${marked}`,
        code >= 32 && code < 127 ? String.fromCharCode(code) : "\u00b7"));
      for (const cell of field ? [bytes[column], letters[column]] : []) {
        cell.dataset.field = field.index;
        cell.title = field.path;
      }
    });
    return make("div", "", make("span", "faint", offsetWords(line, this.page.digits)), " ",
      ...bytes, " ", make("span", this.page.model.data.is_text ? "" : "faint", ...letters));
  }

  choose(index, target) {
    const step = index < this.list.current ? -1 : 1;
    const at = this.lines[index].remark ? index + (index === 0 ? 1 : step) : index;
    const line = this.lines[at];
    const field = target && target.dataset.field ? this.page.model.fields[target.dataset.field]
      : line.cells && line.cells.find(Boolean);
    if (field) {
      this.page.chooseFields([field]);
    }
    this.list.show(at); /* A long field starts on an earlier line. */
  }

  sideways(step) {
    const {fields} = this.page.model;
    const field = fields[(this.page.choice.fields[0] || fields[0]).index + step];
    if (field) {
      this.page.chooseFields([field]);
    }
  }

  show({fields}) {
    const field = fields.find((each) => each.byteLine);
    this.list.show(field ? field.byteLine.index : -1);
  }
}

class SourcePane {
  constructor(page) {
    this.page = page;
    this.sources = page.model.sources;
    this.list = new List("source", "option", this);
    this.menu = document.getElementById("sources");
    this.menu.replaceChildren(...this.sources.map((source) => make("option", "", source.path)));
    this.menu.hidden = this.sources.length === 0;
    this.menu.addEventListener("change", () => {
      this.open(this.menu.selectedIndex);
      this.list.element.scrollTop = 0;
      this.list.show(-1);
    });
    this.open(0);
  }

  open(index) {
    this.menu.selectedIndex = this.index = index;
    this.source = this.sources[index];
    this.list.resize(this.source && this.source.lines ? this.source.lines.length : 0, this.source
      ? "This source is left out: a page holds at most 4 MB of sources."
      : "No source that the file names was found.");
  }

  columnsOf(line) {
    const columns = this.source.lineAt(line).fields.map((field) => field.range.column);
    return [...new Set(columns)].filter(Boolean).sort((a, b) => a - b);
  }

  /* A range is shown on the word or the sign at its column. */
  drawText(text, line, chosen) {
    const columns = this.columnsOf(line).filter((column) => column <= text.length);
    const parts = [];
    let done = 0;
    columns.forEach((column, i) => {
      const [token] = text.slice(column - 1, (columns[i + 1] || Infinity) - 1)
        .match(/^(?:[\w\x80-\xff]+|[^])/);
      const range = make("span", column === chosen ? "range marked" : "range", decodeText(token));
      range.dataset.column = column;
      parts.push(decodeText(text.slice(done, column - 1)), range);
      done = column - 1 + token.length;
    });
    return [...parts, decodeText(text.slice(done))];
  }

  draw(index) {
    const {range} = this.page.choice;
    const isChosen = Boolean(range) && range.source === this.index && range.line === index + 1;
    const {fields, level} = this.source.lineAt(index + 1);
    const text = this.source.lines[index];
    const addresses = fields.map((field) => field.range.addresses).filter(Boolean);
    const more = addresses.length > 2 ? ` +${addresses.length - 2}` : "";
    const line = make("div", this.source.withCode.has(index + 1) ? "" : "without-code",
      make("span", "number", index + 1),
      ...this.drawText(text.slice(0, LONGEST_LINE), index + 1, isChosen && range.column),
      text.length > LONGEST_LINE ? "\u22ef" : "", flag(level),
      make("span", "addresses", addresses.slice(0, 2).join(" ") + more));
    line.classList.toggle("marked", isChosen);
    return line;
  }

  choose(index, target) {
    const column = Number(target && target.dataset.column) || 0;
    this.page.chooseRange({source: this.index, line: index + 1, column});
  }

  sideways(step) {
    const line = this.list.current + 1;
    const columns = [0, ...this.columnsOf(line)];
    const column = columns[columns.indexOf(this.page.choice.range.column) + step];
    if (column !== undefined) {
      this.page.chooseRange({source: this.index, line, column});
    }
  }

  show({range}) {
    if (range) {
      this.open(range.source);
    }
    this.list.show(range ? Math.min(range.line, this.list.count) - 1 : -1);
  }
}
