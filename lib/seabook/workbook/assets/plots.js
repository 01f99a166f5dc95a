// Draws the live form of a figure in place of its picture, once it is asked for or, with a mouse, scrolled to.
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, typesetMath: false, doubleClick: "reset",
  showAxisRangeEntryBoxes: false };
const IN_POINTS = new Set(["size", "width", "xshift", "yshift", "ax", "ay", "ticklen", "standoff"]);
const LEAST_SCALE_IN_SPACE = 1.4; // pixels to a point; WebGL's text is illegible below it
const HINTS = { flat: "Drag to zoom, with Shift to pan.", solid: "Drag to turn, scroll to zoom." };
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
let plotlyLoaded;

function unpacked(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
}

async function loadPlotly() {
  document.head.append(element("script", { text: await unpacked(document.getElementById("plotly").text) }));
}

// Lengths come in points of the printed figure, and are scaled as its picture is.
async function plotOf(picture, width) {
  const text = await unpacked(picture.dataset.plot);
  const { points: [printedWidth, printedHeight], layout } = JSON.parse(text);
  const scale = Math.max(width / printedWidth, layout.scene ? LEAST_SCALE_IN_SPACE : 0);
  const scaled = (length) => (Array.isArray(length) ? length.map(scaled) : length * scale);
  const plot = JSON.parse(text, (key, value) => (IN_POINTS.has(key) ? scaled(value) : value));
  for (const trace of plot.data.filter(({ cells }) => cells)) {
    trace.text = trace.cells.y.map((row) => trace.cells.x.map((column) => `${column}<br>${row}`));
  }
  const eye = plot.layout.scene?.camera.eye ?? {};
  for (const letter in eye) eye[letter] *= Math.max((1.5 * printedHeight * scale) / width, 1); // back, to fit a narrow screen
  Object.assign(plot.layout, { width, height: printedHeight * scale, hoverlabel: { font: { size: 14 }, align: "left" } });
  return plot;
}

function makeLive(picture) {
  const figure = picture.closest("figure");
  const area = element("div", { className: "plot" });
  const note = element("span");
  const reset = element("button", { textContent: "Reset", className: "reset", onclick: () => show(true) });
  const toggle = element("button", { textContent: "Explore", onclick: () => show(!figure.classList.contains("live")) });
  const tools = element("div", { className: "tools" });
  tools.append(note, reset, toggle);
  picture.after(area, tools);
  let drawnWidth;

  async function show(isLive, isAsked = true) {
    note.textContent = "";
    try {
      window.Plotly?.purge(area);
      if (isLive) {
        drawnWidth = area.clientWidth;
        const { data, layout, notes } = await plotOf(picture, drawnWidth);
        if (layout.scene && !isAsked) return; // it would take the wheel from a reader who is scrolling past
        if (layout.scene && !element("canvas").getContext("webgl")) throw new Error("it has no WebGL");
        await (plotlyLoaded ??= loadPlotly());
        figure.classList.add("live");
        await Plotly.newPlot(area, data, layout, CONFIG);
        note.textContent = [...notes, layout.scene ? HINTS.solid : HINTS.flat].join(" ");
      }
    } catch (error) {
      note.textContent = `This browser cannot draw the live plot: ${error.message}.`;
      isLive = false;
    }
    figure.classList.toggle("live", isLive);
    toggle.textContent = isLive ? "As printed" : "Explore";
  }

  addEventListener("resize", () => {
    if (figure.classList.contains("live") && area.clientWidth && area.clientWidth !== drawnWidth) show(true);
  });
  if (matchMedia("(hover: hover) and (min-width: 40rem)").matches) {
    let waiting; // a figure that only flies past is not drawn
    const observer = new IntersectionObserver((entries) => {
      clearTimeout(waiting);
      if (entries.at(-1).isIntersecting) waiting = setTimeout(() => { observer.disconnect(); show(true, false); }, 200);
    }, { rootMargin: "200px" });
    observer.observe(figure);
    toggle.addEventListener("click", () => { clearTimeout(waiting); observer.disconnect(); });
  }
}

document.querySelectorAll("figure img[data-plot]").forEach(makeLive);
