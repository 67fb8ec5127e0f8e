/* Starts the page, and keeps the one choice that all panes show. */
/* global readModel, isShortcut, FindingsPane, TreePane, BytesPane, SourcePane */
"use strict";

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function setText(id, text) {
  document.getElementById(id).textContent = text;
}

function noticesOf({file, rows, all_rows: allRows, max_rows: maxRows, is_selection: isSelection}) {
  return [
    allRows > rows.length && `A page holds at most ${counted(maxRows, "field")}. Of ` +
      `${allRows.toLocaleString("en")}, this one shows ${rows.length.toLocaleString("en")}: the ` +
      "first, and those around findings. Choose others with --table or --range.",
    isSelection && "Only the fields that --table or --range selected are shown.",
    file.omitted > 0 && `${counted(file.omitted, "more finding")} not shown (see --max-findings).`,
    !file.complete && "Part of the file could not be checked.",
  ].filter(Boolean);
}

function writeHeader(data) {
  const {file} = data;
  const counts = Object.entries(file.counts).filter(([, count]) => count > 0);
  const notices = noticesOf(data);
  document.title = `${file.path} \u2013 dbgcheck inspect`;
  setText("name", file.path);
  setText("verdict", (file.passed ? "passed" : "failed") + (counts.length > 0 ? ": " : "") +
    counts.map(([level, count]) => counted(count, level)).join(", "));
  document.getElementById("verdict").className = file.passed ? "passed" : "error";
  setText("about", [
    file.format || "unknown format", file.variant, counted(data.size, "byte"),
    file.has_debug_info ? counted(file.locations, "location") : "no debug info",
    file.compared && data.sources && `${file.compared.sources} compared with sources`,
  ].filter(Boolean).join(" \u00b7 "));
  setText("notice", notices.join(" "));
  document.getElementById("notice").hidden = notices.length === 0;
}

class Page {
  constructor(data) {
    this.model = readModel(data);
    this.digits = Math.max(4, this.model.fields.reduce(
      (most, field) => Math.max(most, field.offset + field.length), 0).toString(16).length);
    this.choice = {fields: [], findings: [], has: () => false};
    writeHeader(data);
    document.querySelector("main").classList.toggle("with-source", Boolean(data.sources));
    document.getElementById("source-pane").hidden = !data.sources;
    const findings = new FindingsPane(this);
    this.panes = [findings, new TreePane(this), new BytesPane(this), new SourcePane(this)];
    document.addEventListener("keydown", (event) => {
      const step = {n: 1, p: -1}[event.key];
      if (step && !isShortcut(event) && !event.target.matches("select")) {
        findings.move(step);
      }
    });
    const first = this.model.findings.find((finding) => finding.severity === "error") ||
      this.model.findings.find((finding) => finding.severity === "warning");
    if (first) {
      this.chooseFinding(first);
    } else {
      this.chooseFields([]);
    }
  }

  /* more may have the node, the range and the findings, where the fields do not tell them. */
  chooseFields(fields, more = {}) {
    const marked = new Set(fields);
    const located = fields.find((field) => field.range);
    const findings = more.findings || fields.flatMap((field) => field.findings);
    const range = more.range || (findings[0] && findings[0].range) || (located && located.range);
    this.choice = {fields, findings, range, node: more.node, has: (field) => marked.has(field)};
    this.panes.forEach((pane) => pane.show(this.choice));
    const [first] = fields;
    setText("status", fields.length === 1
      ? `${first.path} \u00b7 ${counted(first.length, "byte")} at 0x${first.offset.toString(16)}` +
        ` \u00b7 ${first.value}`
      : fields.length > 0 ? `${counted(fields.length, "field")}, from ${first.path}`
        : "No field is chosen.");
  }

  chooseFinding(finding) {
    this.chooseFields(finding.field ? [finding.field] : [], {findings: [finding]});
  }

  chooseNode(node) {
    this.chooseFields(this.model.fields.slice(node.first.index, node.last.index + 1), {node});
  }

  chooseRange(range) {
    const line = this.model.sources[range.source].lineAt(range.line);
    const isThere = (each) => range.column === 0 || each.range.column === range.column;
    const findings = line.findings.filter(isThere);
    const faulty = findings.map((finding) => finding.field).filter(Boolean);
    this.chooseFields([...new Set([...line.fields.filter(isThere), ...faulty])], {range, findings});
  }
}

new Page(JSON.parse(document.getElementById("data").textContent));
