"use strict";
// The map from above: x runs to the right and z downwards, as in Godot's top view.

// Layers are drawn in this order. An object belongs to the last one that matches its type.
const LAYERS = [
  { name: "Props", colour: "#66758a", shape: "dot", size: 1.5, types: /./ },
  { name: "Volumes", colour: "#8fa3bd", shape: "none", size: 0, types: /Volume$|^WaypointPath$|CombatArea$/i },
  { name: "Spawns", colour: "#56d68b", shape: "arrow", size: 5, types: /^(SpawnPoint|PlayerSpawner|AI_Spawner|AI_WaypointPath)$/i },
  { name: "Vehicles", colour: "#c792ea", shape: "arrow", size: 7, types: /^(VehicleSpawner|StationaryEmplacementSpawner)$/i },
  { name: "Triggers", colour: "#4fd1d9", shape: "square", size: 4, types: /^(AreaTrigger|InteractPoint|WorldIcon|LootSpawner|DeployCam|FixedCamera)$/i },
  { name: "HQs", colour: "#6cb6ff", shape: "square", size: 7, types: /^HQ_PlayerSpawner$/i },
  { name: "Objectives", colour: "#ff9f5a", shape: "diamond", size: 8, types: /^(CapturePoint|MCOM|Sector|Bomb|RingOfFire)$/i },
];
const TONES = { error: "#ff6b6b", warning: "#f5c451", added: "#56d68b", removed: "#ff6b6b", changed: "#f5c451" };
// Changes are drawn over the other layers, and can be hidden like them.
const CHANGES = { name: "Changes", colour: TONES.changed };
const MAX_LABELS = 250;

class MapView {
  constructor(canvas, onSelect) {
    Object.assign(this, { canvas, onSelect, pen: canvas.getContext("2d"), x: 0, z: 0, scale: 1, objects: [], layers: [], hidden: new Set() });
    new ResizeObserver(() => this.redraw()).observe(canvas);
    this.listen();
  }

  show(map) {
    this.objects = map.objects ?? [];
    this.byPath = new Map(this.objects.map((object) => [object.path, object]));
    for (const object of this.objects) object.layer = LAYERS.findLast((layer) => layer.types.test(object.type)) ?? LAYERS[0];
    // A volume takes the colour of the object that uses it.
    for (const owner of this.objects) for (const path of owner.links ?? []) {
      const volume = this.byPath.get(path);
      if (volume?.outline) volume.colour = owner.layer.colour;
    }
    this.layers = LAYERS.map((layer) => [layer, this.objects.filter((object) => object.layer === layer)]).filter(([, all]) => all.length);
    this.select(null);
    this.fit();
  }

  // fit frames the points; by default, the objects, without the few that lie far from all others.
  fit(points, closest = 40) {
    if (!points) {
      const placed = this.objects.filter((object) => object.layer.shape !== "none");
      const middle = (axis) => placed.map((object) => object.at[axis]).sort((a, b) => a - b)[placed.length >> 1];
      const [x, z] = [middle(0), middle(2)];
      const distance = ([px, pz]) => Math.hypot(px - x, pz - z);
      const reach = placed.map((object) => distance(flat(object))).sort((a, b) => a - b)[Math.floor(placed.length * 0.9)] * 2.5;
      points = this.objects.flatMap(pointsOf).filter((point) => !(distance(point) > Math.max(reach, 60)));
    }
    if (points.length) {
      const range = (axis) => points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]);
      const [[left, right], [top, bottom]] = [range(0), range(1)];
      [this.x, this.z] = [(left + right) / 2, (top + bottom) / 2];
      this.scale = Math.min(closest, 0.8 * this.canvas.clientWidth / (right - left || 1), 0.8 * this.canvas.clientHeight / (bottom - top || 1));
    }
    this.redraw();
  }

  select(object, goThere) {
    this.selected = object;
    if (object && goThere) this.fit(pointsOf(object).concat(object.from ? [object.from] : []), Math.max(this.scale, 10));
    this.onSelect(object);
    this.redraw();
  }

  zoom(factor, px = this.canvas.clientWidth / 2, py = this.canvas.clientHeight / 2) {
    const scale = Math.min(200, Math.max(0.01, this.scale * factor));
    this.x += (px - this.canvas.clientWidth / 2) * (1 / this.scale - 1 / scale);
    this.z += (py - this.canvas.clientHeight / 2) * (1 / this.scale - 1 / scale);
    this.scale = scale;
    this.redraw();
  }

  pan(dx, dy) {
    this.x -= dx / this.scale;
    this.z -= dy / this.scale;
    this.redraw();
  }

  listen() {
    const canvas = this.canvas;
    let drag = null;
    canvas.onpointerdown = (event) => { drag = { x: event.clientX, y: event.clientY, travelled: 0 }; canvas.setPointerCapture(event.pointerId); };
    canvas.onpointermove = (event) => {
      if (!drag) return;
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      drag = { x: event.clientX, y: event.clientY, travelled: drag.travelled + Math.hypot(dx, dy) };
      this.pan(dx, dy);
    };
    canvas.onpointerup = (event) => { if (drag?.travelled < 4) this.select(this.nearest(event.offsetX, event.offsetY)); drag = null; };
    canvas.onpointercancel = () => { drag = null; };
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), event.offsetX, event.offsetY);
    }, { passive: false });
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
      if (step) this.pan(...step);
      if (factor) this.zoom(factor);
    };
  }

  nearest(px, py) {
    let [best, reach] = [null, 14];
    for (const [layer, objects] of this.layers) for (const object of this.hidden.has(layer) ? [] : objects) {
      const distance = Math.hypot(object.px - px, object.py - py);
      if (distance <= reach) [best, reach] = [object, distance];
    }
    return best;
  }

  redraw() {
    this.pending ??= requestAnimationFrame(() => { this.pending = null; this.draw(); });
  }

  project([x, z]) { return [(x - this.x) * this.scale + this.width / 2, (z - this.z) * this.scale + this.height / 2]; }

  draw() {
    const { canvas, pen } = this;
    const ratio = window.devicePixelRatio || 1;
    [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    if (canvas.width !== Math.round(this.width * ratio) || canvas.height !== Math.round(this.height * ratio)) {
      [canvas.width, canvas.height] = [Math.round(this.width * ratio), Math.round(this.height * ratio)];
    }
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    pen.font = "12px system-ui, 'Segoe UI', sans-serif";
    pen.lineJoin = "round";
    this.drawGrid();
    const visible = [];
    for (const [layer, objects] of this.layers) {
      if (this.hidden.has(layer)) continue;
      for (const object of objects) {
        if (object.change === "removed" && this.hidden.has(CHANGES)) continue;
        [object.px, object.py] = this.project(flat(object));
        if (object.outline) this.drawOutline(object);
        if (object.px > -20 && object.py > -20 && object.px < this.width + 20 && object.py < this.height + 20) visible.push(object);
      }
    }
    // Zoomed out, thousands of marks fall on the same pixels, and one of each is enough.
    const covered = new Set();
    for (const object of visible) {
      const cell = (Math.round(object.px / 2) * 8192 + Math.round(object.py / 2)) * 8 + LAYERS.indexOf(object.layer);
      if (!covered.has(cell)) this.drawMark(object);
      covered.add(cell);
    }
    for (const object of visible.filter((object) => object.change || object.severity).slice(-1000)) this.drawRings(object);
    this.drawSelection();
    this.drawLabels(visible);
    canvas.dataset.view = [this.x, this.z, this.scale].join();
  }

  line(points, colour, width = 1, dash = []) {
    const pen = this.pen;
    pen.beginPath();
    for (const [x, y] of points) pen.lineTo(x, y);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.setLineDash(dash);
    pen.stroke();
    pen.setLineDash([]);
  }

  ring(x, y, radius, colour, width = 1.5) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.stroke();
  }

  drawGrid() {
    const power = 10 ** Math.floor(Math.log10(120 / this.scale));
    const metres = power * [5, 2, 1].find((n) => n * power * this.scale <= 120.01);
    const step = metres * this.scale;
    const [left, top] = this.project([0, 0]).map((origin) => ((origin % step) + step) % step);
    for (let x = left; x < this.width; x += step) this.line([[x, 0], [x, this.height]], "#1b2430");
    for (let y = top; y < this.height; y += step) this.line([[0, y], [this.width, y]], "#1b2430");
    const [x, y] = [this.width - 20 - step, this.height - 20];
    this.line([[x, y - 5], [x, y], [x + step, y], [x + step, y - 5]], "#93a1b4");
    this.pen.fillStyle = "#93a1b4";
    this.pen.fillText(`${Number(metres.toPrecision(1))} m`, x + 5, y - 7);
  }

  drawOutline(object) {
    const points = object.outline.map((point) => this.project(point));
    const off = (axis, size) => points.every((p) => p[axis] < 0) || points.every((p) => p[axis] > size);
    if (off(0, this.width) || off(1, this.height)) return;
    const colour = (this.hidden.has(CHANGES) ? null : TONES[object.change]) ?? object.colour ?? object.layer.colour;
    const isPath = /Path$/i.test(object.type);
    this.line(isPath ? points : [...points, points[0]], colour + "b0", object === this.selected ? 3 : 1.2, isPath || object.change === "removed" ? [6, 4] : []);
    this.pen.fillStyle = colour + "12";
    if (!isPath) this.pen.fill();
  }

  drawMark({ px, py, layer: { shape, size, colour }, front, change }) {
    const pen = this.pen;
    pen.fillStyle = change === "removed" ? "#ff6b6b66" : colour;
    if (shape === "dot") size = Math.min(4, Math.max(size, this.scale * 0.3));
    if (shape === "dot" || shape === "square") return pen.fillRect(px - size, py - size, 2 * size, 2 * size);
    if (shape === "none") return;
    const angle = shape === "arrow" && front ? Math.atan2(front[1], front[0]) : 0;
    pen.beginPath();
    for (const turn of shape === "arrow" ? [0, 2.5, -2.5] : [0, 1.571, 3.142, 4.712]) pen.lineTo(px + size * Math.cos(angle + turn), py + size * Math.sin(angle + turn));
    pen.fill();
  }

  drawRings({ px, py, layer, change, from, severity }) {
    if (this.hidden.has(CHANGES)) change = from = null;
    if (from) {
      const start = this.project(from);
      this.line([start, [px, py]], TONES.changed, 1.5, [4, 3]);
      this.ring(...start, 3, TONES.changed);
    }
    if (change) this.ring(px, py, layer.size + 4, TONES[change]);
    if (TONES[severity]) this.ring(px, py, layer.size + 9, TONES[severity], 2.5);
  }

  drawSelection() {
    if (!this.selected) return;
    const here = this.project(flat(this.selected));
    for (const path of this.selected.links ?? []) {
      if (this.byPath.has(path)) this.line([here, this.project(flat(this.byPath.get(path)))], "#ffffff70", 1, [2, 3]);
    }
    this.ring(...here, this.selected.layer.size + 14, "#fff", 2);
  }

  // Labels go to the most important objects first, wherever there is room.
  drawLabels(visible) {
    const pen = this.pen;
    const taken = [];
    const wanted = visible.filter((object) => object.id !== undefined || object.layer.size >= 7 || this.scale > 12 && object.layer.size > 0).reverse();
    for (const object of [this.selected, ...wanted.slice(0, 4 * MAX_LABELS)]) {
      if (!object || taken.length >= MAX_LABELS) continue;
      const named = object === this.selected || object.layer.size >= 7 && object.layer.shape !== "arrow" || this.scale > 4;
      const text = [object.id, named ? object.name.slice(0, 32) : undefined].filter((part) => part !== undefined).join("  ");
      const x = object.px + object.layer.size + (object === this.selected ? 18 : object.severity ? 13 : 6);
      const box = { object, left: x, right: x + text.length * 6.8, y: object.py };
      if (!text || taken.some((other) => other.object === object || Math.abs(other.y - box.y) < 14 && other.left < box.right && box.left < other.right)) continue;
      taken.push(box);
      Object.assign(pen, { strokeStyle: "#0f141b", lineWidth: 3, fillStyle: object === this.selected ? "#fff" : "#cfd8e4" });
      pen.strokeText(text, x, object.py + 4);
      pen.fillText(text, x, object.py + 4);
    }
  }
}

function flat(object) { return [object.at[0], object.at[2]]; }
function pointsOf(object) { return object.outline ?? [flat(object)]; }
