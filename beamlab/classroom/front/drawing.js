// A diagram drawn by hand. All that moves is done here, so a handle never waits for the kernel.

const SVG = "http://www.w3.org/2000/svg";
const INWARD = 10; // pixels by which an end's handle stands inside its portion, off its neighbour's
const STRIDE = 5; // steps, for Page Up or with Shift

function make(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function set(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  return node;
}

function shape(tag, parent, attributes = {}) {
  return set(parent.appendChild(document.createElementNS(SVG, tag)), attributes);
}

// The polynomial through evenly spaced values, at a share of their length.
function through(values, share) {
  const t = share * (values.length - 1);
  const weight = (i) => values.reduce((w, _, j) => (j === i ? w : (w * (t - j)) / (i - j)), 1);
  return values.reduce((sum, value, i) => sum + value * weight(i), 0);
}

const tidy = (value) => Number(value.toPrecision(6));
const shown = (value) => String(Number(value.toPrecision(4))).replace("-", "−");

function render({ model, el }) {
  el.classList.add("beamlab", "beamlab-drawing");
  // JupyterLab would take plain keys for its own commands. It keeps Escape, Ctrl+S and the like.
  el.addEventListener("keydown", (event) => {
    const runsTheCell = event.shiftKey && event.key === "Enter";
    if (!(event.ctrlKey || event.metaKey || runsTheCell || event.key === "Escape")) {
      event.stopPropagation();
    }
  });
  const plan = model.get("plan");
  const [line, hatch, fill] = plan.colours;
  let ordinates = structuredClone(model.get("ordinates"));
  let touched = new Set(); // the ends that were set themselves, and follow no neighbour any more
  let moved = false; // since the last text
  let limit = plan.limit;
  let chosen;
  let timer;
  const sent = new Set();

  const label = make("div", el);
  make("div", el, {
    className: "beamlab-note",
    textContent:
      "Drag a dot to set an ordinate, and a square to bend a portion. " +
      "Or tab to it, and use the arrow keys or type its value.",
  });
  const svg = shape("svg", make("div", el, { className: "beamlab-board" }), {
    viewBox: `0 0 ${plan.size.join(" ")}`,
    width: plan.size[0],
    role: "group",
    "aria-label": `Your ${plan.letter} diagram`,
  });
  shape("rect", svg, { width: "100%", height: "100%", fill: "#fff" });
  const bands = shape("g", svg, { "aria-hidden": true });
  const backdrop = shape("g", svg, { "aria-hidden": true });
  backdrop.innerHTML = plan.backdrop;
  backdrop.querySelector("rect").remove();
  const texts = shape("g", svg, { "aria-hidden": true, "text-anchor": "middle", "font-size": 15 });
  const row = make("div", el, { className: "beamlab-row" });
  const entry = make("label", row);
  const caption = make("span", entry);
  const box = make("input", entry, { type: "text", size: 7, autocomplete: "off" });
  make("span", entry, { textContent: ` ${plan.unit}` });
  const straighten = make("button", row, { type: "button", textContent: "Straighten" });
  const check = make("button", row, { type: "button", textContent: "Check" });
  check.className = "beamlab-main";

  const given = (p) => ordinates[p].filter((value) => value !== null);
  const ordinateOf = ({ p, share }) => tidy(through(given(p), share));
  const tip = ([x, y, dx, dy], value, beyond = 0) => {
    const reach = (value / limit) * plan.reach + (value < 0 ? -beyond : beyond);
    return [x + dx * reach, y + dy * reach];
  };

  const handles = plan.portions.flatMap((portion, p) =>
    portion.names.map((name, i) => {
      const { outline, names } = portion;
      const share = i / (names.length - 1);
      const at = Math.round(share * (outline.length - 1));
      const isEnd = i === 0 || i === names.length - 1;
      const foot = [...outline[at]];
      if (isEnd) {
        const [x, y] = outline[i ? at - 1 : 1];
        const gap = Math.hypot(x - foot[0], y - foot[1]);
        const inward = Math.min(INWARD, gap * 4) / gap;
        foot[0] += (x - foot[0]) * inward;
        foot[1] += (y - foot[1]) * inward;
      }
      const bends = !isEnd && !portion.arc;
      const node = shape("g", svg, { role: "slider", tabindex: 0, "aria-label": name });
      shape("circle", node, { r: 17, fill: "transparent" });
      const look = { fill: "#fff", stroke: line, "stroke-width": 2 };
      if (bends) {
        shape("rect", node, { x: -5, y: -5, width: 10, height: 10, ...look });
      } else {
        shape("circle", node, { r: 6, ...look });
      }
      const twin = isEnd ? portion.twins[i ? 1 : 0] : null;
      return { p, i, name, share, foot, bends, twin, node };
    }),
  );

  function drawPortion({ outline }, p) {
    const last = outline.length - 1;
    const tips = outline.map((point, k) => tip(point, through(given(p), k / last)));
    const feet = outline.map(([x, y]) => [x, y]);
    const points = [feet[0], ...tips, ...feet.toReversed()].join(" ");
    shape("polygon", bands, { points, fill, stroke: line, "stroke-width": 1.6 });
    const strokes = tips.map((point, k) => (k % 2 ? "" : `M${feet[k]}L${point}`));
    shape("path", bands, { d: strokes.join(""), stroke: hatch });
    if (model.get("faults").includes(p)) {
      const look = { stroke: "#d9480f", "stroke-width": 7, "stroke-dasharray": "8 5" };
      shape("polyline", bands, { points: feet.join(" "), fill: "none", ...look });
    }
    if (!given(p).some(Boolean)) {
      // Between two handles, where no angle is written.
      const [x, y] = tip(outline[Math.round((last * 3) / 8)], limit, -plan.reach + 16);
      shape("text", texts, { x, y: y + 5, fill: "#666" }).textContent = "+";
    }
  }

  function draw() {
    bands.replaceChildren();
    texts.replaceChildren();
    plan.portions.forEach(drawPortion);
    const written = [];
    for (const handle of handles) {
      const value = ordinateOf(handle);
      const straight = ordinates[handle.p][handle.i] === null;
      set(handle.node, {
        transform: `translate(${tip(handle.foot, value)})`,
        "aria-valuemin": -limit,
        "aria-valuemax": limit,
        "aria-valuenow": value,
        "aria-valuetext": `${shown(value)} ${plan.unit}${straight ? ", straight" : ""}`,
      });
      handle.node.lastChild.setAttribute("fill", handle === chosen ? line : "#fff");
      const [x, y] = tip(handle.foot, value, 17 + 9 * Math.abs(handle.foot[2]));
      const text = shown(value);
      const near = written.filter((one) => Math.abs(one.x - x) < 34 && Math.abs(one.y - y) < 14);
      if (value && !straight && !near.some((one) => one.text === text)) {
        const at = near.length ? { x, y: y + (y < handle.foot[1] ? -15 : 15) } : { x, y };
        written.push({ ...at, text });
        shape("text", texts, { x: at.x, y: at.y + 5, fill: "#1a1a1a" }).textContent = text;
      }
    }
    caption.textContent = `${chosen.name}: `;
    if (document.activeElement !== box) {
      box.value = ordinateOf(chosen);
    }
    straighten.hidden = plan.portions[chosen.p].arc || ordinates[chosen.p][1] === null;
  }

  function rescale() {
    limit = Math.max(plan.limit, ...ordinates.flat().map(Math.abs));
  }

  function change(handle, value) {
    ordinates[handle.p][handle.i] = value;
    touched.add(`${handle.p} ${handle.i}`);
    if (handle.twin) {
      const [p, side, way] = handle.twin;
      const i = side ? ordinates[p].length - 1 : 0;
      if (!touched.has(`${p} ${i}`)) {
        ordinates[p][i] = way * value || 0;
      }
    }
    moved = true;
    draw();
  }

  function snap(handle, value) {
    const { step } = plan;
    const chord = (ordinates[handle.p][0] + ordinates[handle.p].at(-1)) / 2;
    const stepped = tidy(Math.max(-limit, Math.min(limit, Math.round(value / step) * step)));
    change(handle, handle.bends && Math.abs(value - chord) < 0.7 * step ? null : stepped);
  }

  function send(action, details = {}) {
    clearTimeout(timer);
    sent.add(JSON.stringify(ordinates));
    model.send({ action, ordinates, ...details });
  }

  function store() {
    clearTimeout(timer);
    timer = setTimeout(send, 250, "edit");
  }

  function choose(handle) {
    chosen = handle;
    box.value = ordinateOf(handle);
    draw();
  }

  function pointerAt(event) {
    const { clientX, clientY } = event;
    return new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
  }

  function valueAt(handle, { x, y }) {
    const [footX, footY, dx, dy] = handle.foot;
    return (((x - footX) * dx + (y - footY) * dy) / plan.reach) * limit;
  }

  // Handles overlap, so the nearest one is taken and not the topmost.
  let drag = null;
  svg.addEventListener("pointerdown", (event) => {
    if (!event.target.closest('[role="slider"]')) {
      return;
    }
    const at = pointerAt(event);
    const distance = (handle) => {
      const [x, y] = tip(handle.foot, ordinateOf(handle));
      return Math.hypot(x - at.x, y - at.y);
    };
    const handle = handles.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    event.preventDefault();
    svg.setPointerCapture(event.pointerId);
    handle.node.focus({ preventScroll: true });
    drag = { handle, offset: ordinateOf(handle) - valueAt(handle, at) };
  });
  svg.addEventListener("pointermove", (event) => {
    if (drag) {
      snap(drag.handle, valueAt(drag.handle, pointerAt(event)) + drag.offset);
      store();
    }
  });
  svg.addEventListener("lostpointercapture", () => {
    drag = null;
  });

  function onKey(handle, event) {
    const { key } = event;
    const ways = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
    if (key in ways || key === "PageUp" || key === "PageDown") {
      // An arrow moves the dot its own way on the screen; one along the axis counts up or down.
      const [x, y] = ways[key] ?? ways[key.replace("Page", "Arrow")];
      const along = x * handle.foot[2] + y * handle.foot[3];
      const way = Math.sign(Math.abs(along) > 0.3 ? along : x - y);
      snap(
        handle,
        ordinateOf(handle) + way * plan.step * (event.shiftKey || !ways[key] ? STRIDE : 1),
      );
    } else if (key === "Delete" || key === "Backspace" || key === "Home") {
      change(handle, handle.bends ? null : 0);
    } else if (/^([-+.,\d]|Enter)$/.test(key) && !event.ctrlKey && !event.metaKey) {
      box.focus();
      box.select();
      if (key === "Enter") {
        event.preventDefault();
      }
      return;
    } else {
      return;
    }
    event.preventDefault();
    store();
  }

  for (const handle of handles) {
    handle.node.addEventListener("focus", () => choose(handle));
    handle.node.addEventListener("keydown", (event) => onKey(handle, event));
    // A finger on a handle draws; anywhere else it still scrolls the page.
    handle.node.addEventListener("touchstart", (event) => event.preventDefault(), {
      passive: false,
    });
  }

  box.addEventListener("input", () => {
    const value = Number(box.value.replace(",", ".").replace("−", "-"));
    const readable = box.value.trim() !== "" && Math.abs(value) < 1e100;
    box.setAttribute("aria-invalid", !readable);
    if (readable) {
      change(chosen, value);
      rescale();
      draw();
      store();
    }
  });
  box.addEventListener("blur", () => {
    box.removeAttribute("aria-invalid");
    box.value = ordinateOf(chosen);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === "Escape") {
      chosen.node.focus();
    }
  });
  straighten.addEventListener("click", () => {
    const middle = handles.find((handle) => handle.p === chosen.p && handle.bends);
    change(middle, null);
    middle.node.focus();
    store();
  });
  check.addEventListener("click", () => send("submit", { moved }));

  function take() {
    // The echo of what was sent must not undo what has been drawn since.
    if (!sent.delete(JSON.stringify(model.get("ordinates")))) {
      ordinates = structuredClone(model.get("ordinates"));
      const set = handles.filter(({ p }) => given(p).some(Boolean));
      touched = new Set(set.map(({ p, i }) => `${p} ${i}`));
      moved = false;
      sent.clear();
    }
    rescale();
    draw();
  }

  function showLabel() {
    label.innerHTML = model.get("label");
  }

  model.on("change:ordinates", take);
  model.on("change:faults", draw);
  model.on("change:label", showLabel);
  chosen = handles[0];
  showLabel();
  take();
}

export default { render };
