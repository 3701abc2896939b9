// The HUD tab: the pictures of a dry run, which take the map's place while the tab is open.
const CANVAS = { width: 1920, height: 1080 };
const hudTip = Object.assign(element("div", ""), { id: "hud-tip", hidden: true });
const hudStage = Object.assign(element("div", ""), { id: "hud-stage", hidden: true });
let shownMoment;

function matchClock(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

// Returns the smallest widget at a point of the canvas, and of equals the one on top.
function widgetAt(widgets, x, y) {
  const under = widgets.filter((w) => x >= w.x && x <= w.x + w.width && y >= w.y && y <= w.y + w.height);
  return under.reverse().sort((a, b) => a.width * a.height - b.width * b.height)[0];
}

function pointAt(widget, outline, event) {
  outline.hidden = hudTip.hidden = !widget;
  if (!widget) return;
  Object.assign(outline.style, {
    left: `${100 * widget.x / CANVAS.width}%`,
    top: `${100 * widget.y / CANVAS.height}%`,
    width: `${100 * widget.width / CANVAS.width}%`,
    height: `${100 * widget.height / CANVAS.height}%`,
  });
  hudTip.replaceChildren(
    element("strong", "", widget.name || "(no name)"),
    element("span", "more", `${widget.kind}, ${widget.width} × ${widget.height} at ${widget.x}, ${widget.y}`),
    element("span", "place", widget.file && `${widget.file}:${widget.line}`),
    ...(widget.calledFrom ?? []).map((place) => element("span", "place", `called from ${place}`)));
  hudTip.style.left = `${Math.min(event.clientX + 14, innerWidth - hudTip.offsetWidth - 8)}px`;
  hudTip.style.top = `${Math.min(event.clientY + 14, innerHeight - hudTip.offsetHeight - 8)}px`;
}

function hudFigure(caption, picture) {
  const image = Object.assign(element("img", ""), {
    alt: `The HUD: ${caption}`,
    src: `data:image/svg+xml,${encodeURIComponent(picture.svg)}`,
  });
  const outline = Object.assign(element("div", "hud-outline"), { hidden: true });
  const frame = element("div", "hud-frame", image, outline);
  frame.onpointermove = (event) => {
    const box = frame.getBoundingClientRect();
    const x = (event.clientX - box.left) / box.width * CANVAS.width;
    const y = (event.clientY - box.top) / box.height * CANVAS.height;
    pointAt(widgetAt(picture.widgets, x, y), outline, event);
  };
  frame.onpointerleave = (event) => pointAt(undefined, outline, event);
  return element("figure", "", element("figcaption", "", caption), frame);
}

function showMoment(moment) {
  shownMoment = moment;
  const figures = moment.before
    ? [hudFigure(`${moment.name}, before`, moment.before), hudFigure(`${moment.name}, after`, moment.now)]
    : [hudFigure(moment.name, moment.now)];
  hudStage.classList.toggle("pair", figures.length > 1);
  const note = element("p", "more", `Point at a widget to see its name and its line. ${data.play.caveat}`);
  hudStage.replaceChildren(...figures, note, hudTip);
}

function momentCard(moment) {
  const count = moment.now.widgets.length;
  const made = element("button", moment.before ? "card changed" : "card",
    element("span", "tag", moment.before && "changed"),
    element("span", "headline", moment.name),
    element("span", "more", `${count} widget${count === 1 ? "" : "s"}, ${matchClock(moment.seconds)} into the match`));
  made.ariaCurrent = moment === shownMoment;
  made.onclick = () => {
    showMoment(moment);
    render();
  };
  return made;
}

function addHudTab({ moments, log, peakCallsPerTick }) {
  const summary = `At its busiest, the script called the API ${peakCallsPerTick} times in one tick.`;
  panels.hud = [
    ...moments.map((moment) => [[moment.name], () => momentCard(moment)]),
    [[summary], () => element("p", "more", summary)],
    [["log"], () => element("h2", "", log.length ? "Log" : "The script logged nothing.")],
    ...log.map((line) => [[line], () => element("pre", "", line)]),
  ];
  const tab = element("button", "", `HUD ${moments.length}`);
  tab.role = "tab";
  tab.dataset.panel = "hud";
  tab.onclick = () => {
    open = "hud";
    render();
  };
  const tabs = document.querySelector("nav");
  tabs.append(tab);
  tabs.addEventListener("click", () => (hudStage.hidden = open !== "hud"));
  document.querySelector("aside").append(Object.assign(element("section", ""), { id: "hud", hidden: true }));
  document.querySelector("main").append(hudStage);

  if (moments.length) {
    showMoment(moments.find((moment) => moment.before) ?? moments[0]);
  } else {
    hudStage.append(element("p", "empty", "The first player saw no widget during the dry run."));
  }
  // The address remembers the tab, so that a reload after a save shows the new pictures.
  tabs.addEventListener("click", () => location.replace(open === "hud" ? "#hud" : "#"));
  if (location.hash === "#hud" || !maps.length && !findings.length) tab.click();
}

if (data.play) addHudTab(data.play);
