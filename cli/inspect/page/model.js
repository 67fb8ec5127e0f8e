/* The data that dbgcheck wrote, as fields, a tree, lines of bytes and sources. The build joins the
 * scripts into one, starting with this. */
/* exported readModel, byteLines, decodeText */
"use strict";

const HUES = 8;

function readField([path, offset, length, flags, hex, value, findings, range], index) {
  return {
    index, path, offset, length, hex, value, findings,
    parts: path.match(/[^.[]+|\[\d+\]/g) || ["file"],
    compressed: Boolean(flags & 1),
    isGap: Boolean(flags & 2),
    followsSkip: Boolean(flags & 8),
    range: range && {source: range[0], line: range[1], column: range[2], addresses: range[3]},
  };
}

/* A field has the same colour in every entry of its table, and an instruction that of its name. */
function colourFields(fields) {
  const hues = new Map();
  let last = {};
  for (const field of fields) {
    const kind = field.path.replace(/\d+\]/g, "") +
      (field.path.endsWith("]") ? field.value.match(/^[a-z_]*/i)[0] : "");
    if (!hues.has(kind)) {
      hues.set(kind, hues.size % HUES);
    }
    field.hue = hues.get(kind);
    field.odd = field.hue === last.hue && !last.odd;
    field.colour = field.isGap ? "gap" : `field hue-${field.hue}${field.odd ? " odd" : ""}`;
    last = field;
  }
}

/* Neighbours whose paths start alike share a group, so a structure may come in several pieces. */
function growTree(fields) {
  const root = {children: [], depth: -1, open: true};
  const add = (parent, name, children) => {
    const node = {name, parent, children, depth: parent.depth + 1};
    parent.children.push(node);
    return node;
  };
  for (const field of fields) {
    const isHeading = field.length === 0 && field.findings.length === 0;
    let node = root;
    field.parts.forEach((name, depth) => {
      const last = node.children[node.children.length - 1];
      if (depth === field.parts.length - 1 && !isHeading) {
        node = add(node, name, null);
      } else {
        node = last && last.children && last.name === name ? last : add(node, name, []);
      }
      node.first = node.first || field;
      node.last = field;
    });
    node.field = field;
    field.node = node;
  }
  return root;
}

function worse(a, b) {
  const levels = [undefined, "note", "warning", "error"];
  return levels.indexOf(a) > levels.indexOf(b) ? a : b;
}

function linkFindings(findings, fields, sources) {
  for (const field of fields) {
    field.findings = field.findings.map((index) => findings[index]);
    for (const finding of field.findings) {
      finding.field = field;
      field.level = worse(field.level, finding.severity);
      for (let node = field.node; node; node = node.parent) {
        node.level = worse(node.level, finding.severity);
      }
    }
  }
  for (const finding of findings) {
    const source = finding.source ? sources.findIndex((s) => s.path === finding.source.path) : -1;
    finding.range = source >= 0 ? {...finding.source, source}
      : finding.field && finding.field.range;
    if (finding.range) {
      const line = sources[finding.range.source].lineAt(finding.range.line);
      line.findings.push(finding);
      line.level = worse(line.level, finding.severity);
    }
  }
}

function readSource({path, lines, with_code: withCode}) {
  const known = new Map();
  return {
    path, lines,
    withCode: new Set(withCode),
    lineAt(number) {
      if (!known.has(number)) {
        known.set(number, {fields: [], findings: []});
      }
      return known.get(number);
    },
  };
}

function readModel(data) {
  const fields = data.rows.map(readField);
  const sources = (data.sources || []).map(readSource);
  const root = growTree(fields);
  colourFields(fields);
  for (const field of fields.filter((each) => each.range)) {
    sources[field.range.source].lineAt(field.range.line).fields.push(field);
  }
  linkFindings(data.file.findings, fields, sources);
  return {data, fields, sources, root, findings: data.file.findings};
}

/* The lines of the file, then those of its decompressed data. A line without cells is a remark. */
function byteLines(fields, columns) {
  const spaces = [new Map(), new Map()];
  for (const field of fields) {
    const space = spaces[Number(field.compressed)];
    for (let i = 0; i < field.hex.length / 2; i++) {
      const at = field.offset + i;
      const offset = at - at % columns;
      if (!space.has(offset)) {
        space.set(offset, {offset, compressed: field.compressed, cells: Array(columns).fill(null)});
      }
      const line = space.get(offset);
      line.cells[at - offset] = line.cells[at - offset] || field;
      field.byteLine = field.byteLine || line;
    }
  }
  const lines = [];
  spaces.forEach((space, compressed) => {
    let due = 0;
    if (compressed && space.size > 0) {
      lines.push({remark: "Decompressed data"});
    }
    for (const line of [...space.values()].sort((a, b) => a.offset - b.offset)) {
      if (line.offset > due) {
        lines.push({remark: "\u22ef left out"});
      }
      line.index = lines.push(line) - 1;
      due = line.offset + columns;
    }
  });
  return lines;
}

/* Takes a byte for each character. What could hide or reorder text is shown as an escape. */
function decodeText(bytes) {
  const text = new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  return text.replace(/[^\t -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g,
    (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}
