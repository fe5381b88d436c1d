// The warnings, the data sheet and the plots.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const shown = (value) => (typeof value === "number" ? String(Number(value.toPrecision(7))) : String(value ?? ""));

function add(parent, tag, text = "", attributes = {}) {
  const isDrawn = tag === "svg" || parent instanceof SVGElement;
  const element = isDrawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  element.textContent = text;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function addTable({ title, headings, rows }) {
  const table = add(byId("sheet"), "table");
  const head = add(table, "tr");
  for (const text of [title, ...headings]) add(head, "th", text);
  for (const { label, cells } of rows) {
    const row = add(table, "tr");
    for (const text of [label, ...cells.map(shown)]) add(row, "td", text);
  }
}

// The rows of a table of keys, each under its dotted name.
function keyRows(table, prefix = "") {
  return Object.entries(table).flatMap(([key, value]) => {
    const isTable = typeof value === "object" && !Array.isArray(value);
    if (isTable) return keyRows(value, `${prefix}${key}.`);
    return [{ label: (prefix + key).replaceAll("_", " "), cells: [String(value)] }];
  });
}

function addPlot(parent, rows, across, up) {
  const points = rows.map((row) => [row[across.name], row[up.name]]).filter((point) => point.every(Number.isFinite));
  if (points.length === 0) return;
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const share = (value, from, to) => (to - from > 1e-9 * Math.abs(to) ? (value - from) / (to - from) : 0.5);
  const place = ([x, y]) => `${60 + 230 * share(x, left, right)} ${140 - 115 * share(y, low, high)}`;
  // Separate lines of contact are not joined.
  const step = (i) => xs[i] - xs[i - 1];
  const jumps = (i) => i === 0 || (across.name === "z" && (step(i) < 0 || step(i) > (right - left) / 8));
  const plot = add(parent, "svg", "", { viewBox: "0 0 300 175", role: "img" });
  add(plot, "rect", "", { x: 60, y: 20, width: 230, height: 125, fill: "#f5f7f9" });
  const d = points.map((point, i) => (jumps(i) ? `M${place(point)}h0` : `L${place(point)}`)).join("");
  add(plot, "path", "", { d, fill: "none", stroke: "#2f6db3", "stroke-width": 1.8, "stroke-linecap": "round" });
  const tick = (value) => String(Number(value.toPrecision(4)));
  const texts = [[up.label, 60, 13, "start"], [tick(high), 56, 29, "end"], [tick(low), 56, 144, "end"]];
  texts.push([tick(left), 60, 159, "start"], [across.label, 175, 159, "middle"], [tick(right), 290, 159, "end"]);
  for (const [text, x, y, anchor] of texts) add(plot, "text", text, { x, y, "text-anchor": anchor });
}

for (const warning of data.report.warnings) add(byId("warnings"), "li", warning);
data.report.sheets.forEach(addTable);
addTable({ title: "design", headings: [""], rows: keyRows(data.report.design) });
for (const { name, columns, rows } of data.report.curves) {
  add(byId("curves"), "h2", name);
  const plots = add(byId("curves"), "div", "", { class: "plots" });
  const [across, ...others] = columns;
  for (const up of others) addPlot(plots, rows, across, up);
}
