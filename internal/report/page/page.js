// The panels beside the map. Whatever comes from the user's files is set as text, never as HTML.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const maps = data.maps ?? [];
const findings = data.findings ?? [];
const MAX_ROWS = 1000;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child) => child !== undefined && child !== ""));
  return made;
}

const view = new MapView(byId("map"), (object) => {
  byId("selection").hidden = !object;
  if (!object) return;
  byId("selection").replaceChildren(
    element("strong", "", object.name),
    element("span", "", [object.type, object.team, object.id === undefined ? "" : `ObjId ${object.id}`].filter(Boolean).join(" · ")),
    element("span", `tag ${object.change}`, object.details?.join(", ") ?? object.change),
    element("span", "place", object.path),
    element("span", "place", `x ${object.at[0]}  y ${object.at[1]}  z ${object.at[2]}`));
});

let current;
function showMap(map) {
  if (map === current) return;
  current = map;
  byId("maps").selectedIndex = maps.indexOf(map);
  view.show(map);
  const changed = map.objects.filter((object) => object.change);
  byId("legend").replaceChildren(...view.layers.concat(changed.length ? [[CHANGES, changed]] : []).map(([layer, objects]) => {
    const box = Object.assign(element("input", ""), { type: "checkbox", checked: !view.hidden.has(layer) });
    box.style.accentColor = layer.colour;
    box.onchange = () => { view.hidden[box.checked ? "delete" : "add"](layer); view.redraw(); };
    return element("label", "", box, `${layer.name} ${objects.length}`);
  }));
}

function link(row, map, object) {
  if (object) row.onclick = () => { showMap(map); view.select(object, true); };
  return row;
}

function card(tone, tag, lines, place, map, object) {
  return link(element(object ? "button" : "div", `card ${tone}`, element("span", "tag", tag), element("span", "headline", lines[0]),
    element("span", "more", lines.slice(1).join(" ")), element("span", "place", place)), map, object);
}

for (const map of maps) {
  map.objects ??= [];
  map.present = new Map(map.objects.filter((object) => object.change !== "removed").map((object) => [object.path, object]));
  byId("maps").append(element("option", "", map.level ? `${map.name} (${map.level})` : map.name));
}
for (const finding of findings) {
  finding.onMap = maps.find((map) => map.path === finding.map);
  finding.target = finding.onMap?.present.get(finding.object);
  if (finding.target && finding.severity !== "notice") finding.target.severity ??= finding.severity;
}

// Each panel is a list of [text to filter by, function that makes the row].
const [header, ...ledger] = data.ledger;
const column = (name) => header.indexOf(name);
const filled = header.map((_, index) => index).filter((index) => ledger.some((cells) => cells[index]));
const panels = {
  findings: [
    ...findings.map((f) => [[f.rule, f.severity, f.place, ...f.sentences],
      () => card(f.severity, `${f.new ? "new " : ""}${f.severity} · ${f.rule}`, f.sentences, f.place, f.onMap, f.target)]),
    ...(data.skipped ?? []).map((s) => [[s.check, s.reason], () => card("", `skipped · ${s.check}`, [undefined, s.reason])]),
  ],
  changes: maps.flatMap((map) => map.objects.filter((object) => object.change)
    .sort((a, b) => (a.front || a.outline ? 0 : 1) - (b.front || b.outline ? 0 : 1))
    .map((o) => [[o.path, o.type, o.id, o.change, o.details], () => card(o.change, `${o.change} · ${o.type}`, [o.path, o.details?.join(", ")], map.name, map, o)])),
  ledger: ledger.map((cells) => [cells, () => {
    const map = maps.find((candidate) => candidate.name === cells[column("Map")]);
    const object = map?.present.get(cells[column("Godot object")].replace(/^\S+ /, ""));
    return link(element("tr", object ? "linked" : "", ...filled.map((index) => element("td", "", cells[index]))), map, object);
  }]),
};

let open = "findings";
function render() {
  const words = byId("filter").value.toLowerCase();
  const matching = panels[open].filter(([text]) => text.join(" ").toLowerCase().includes(words));
  let rows = matching.slice(0, MAX_ROWS).map(([, make]) => make());
  if (open === "ledger" && rows.length) {
    rows = [element("table", "", element("thead", "", element("tr", "", ...filled.map((index) => element("th", "", header[index])))), element("tbody", "", ...rows))];
  }
  const note = matching.length > MAX_ROWS ? `${matching.length - MAX_ROWS} more: type in the filter to find them.` : matching.length ? "" : "Nothing here.";
  byId(open).replaceChildren(...rows, element("p", "empty", note));
  for (const tab of document.querySelectorAll("nav button")) {
    tab.ariaSelected = tab.dataset.panel === open;
    byId(tab.dataset.panel).hidden = tab.dataset.panel !== open;
  }
  document.querySelector("aside").classList.toggle("wide", open === "ledger");
}

for (const tab of document.querySelectorAll("nav button")) {
  const name = tab.dataset.panel;
  tab.append(` ${name === "findings" ? findings.length : panels[name].length}`);
  tab.hidden = name === "changes" && !panels.changes.length;
  tab.onclick = () => { open = name; render(); };
}
byId("filter").oninput = render;
byId("maps").onchange = () => showMap(maps[byId("maps").selectedIndex]);
byId("zoom-in").onclick = () => view.zoom(1.5);
byId("zoom-out").onclick = () => view.zoom(1 / 1.5);
byId("fit").onclick = () => view.fit();
document.title = `${data.title}: Portal report`;
byId("title").textContent = data.title;
byId("tally").textContent = data.tally;
byId("tools").hidden = byId("legend").hidden = !maps.length;
byId("no-map").hidden = maps.length > 0;
render();
if (maps.length) showMap(maps.find((map) => map.objects.some((object) => object.change)) ?? maps[0]);
