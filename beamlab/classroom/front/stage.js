// Controls beside a picture. They move at once; Python follows, with one scene for each move sent.

const IN_FLIGHT = 2; // one being drawn and one on its way, so that the kernel never idles
const SLOW = 250; // milliseconds; behind a slower answer, a second move would only add to the wait
const LOST = 5000; // milliseconds without an answer, after which the newest move is sent anyhow
const REST = 200; // milliseconds without a move, after which a drag counts as over
const WIDE = 1.35; // width over height; a wider picture is larger under the controls than beside them
const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
const SHEET = "<style>svg { display: block; width: 100%; height: 100% }</style>";

function make(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Writing the same text again would make the page lay itself out, and a screen reader repeat it.
function write(node, text) {
  if (node.textContent !== text) {
    node.textContent = text;
  }
}

function nearest(items, distance) {
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best));
}

// Moves that must wait are merged, so there is no backlog, and the last one is always sent.
function connect(model) {
  const name = Math.random().toString(36).slice(2);
  const times = new Map();
  let waiting = {};
  let sent = 0;
  let answered = 0;
  let limit = IN_FLIGHT;
  let timer;
  let resting;

  function flush(anyhow = false) {
    if (Object.keys(waiting).length && (anyhow || sent - answered < limit)) {
      sent += 1;
      times.set(sent, performance.now());
      model.send({ action: "move", values: waiting, ticket: [name, sent] });
      waiting = {};
      clearTimeout(timer);
      timer = undefined;
      clearTimeout(resting);
    } else if (Object.keys(waiting).length) {
      timer ??= setTimeout(flush, LOST, true);
    }
  }

  return {
    move(index, value) {
      waiting[index] = value;
      flush();
    },
    hear(ticket) {
      if (ticket?.[0] === name && ticket[1] > answered) {
        answered = ticket[1];
        limit = performance.now() - times.get(answered) > SLOW ? 1 : IN_FLIGHT;
        times.delete(answered);
        flush();
        if (sent === answered) {
          resting = setTimeout(() => model.send({ action: "rest" }), REST);
        }
      }
    },
    isSettled: () => sent === answered && !Object.keys(waiting).length,
    close: () => clearTimeout(timer),
  };
}

// Each kind of control returns the function that shows a value in it.

function range(parent, { label, min, max, step, disabled }, move) {
  const row = make("div", parent, { className: "beamlab-range" });
  make("span", row, { textContent: label });
  const box = make("input", make("div", row), { type: "number", min, max, step: "any", disabled });
  box.ariaLabel = `${label}, typed`;
  const tidy = (value) => Number(value.toPrecision(12));
  const within = (value) => Math.min(max, Math.max(min, value));
  // An input stops at its last whole step, which may fall short of the range's end.
  const end = tidy(min + Math.ceil(tidy((max - min) / step)) * step);
  const slider = make("input", make("div", row), { type: "range", min, max: end, step, disabled });
  slider.ariaLabel = label;
  let shown;
  const show = (value) => {
    if (value !== shown) {
      shown = value;
      slider.value = value === max ? end : value;
      box.value = tidy(value);
      slider.ariaValueText = box.value;
    }
  };
  const set = (value) => {
    shown = undefined;
    show(value);
    move(value);
  };
  slider.addEventListener("input", () => set(within(slider.valueAsNumber)));
  box.addEventListener("change", () => set(box.value ? within(box.valueAsNumber) : shown));
  return show;
}

function checkbox(parent, { label, disabled }, move) {
  const row = make("label", parent, { className: "beamlab-check" });
  const box = make("input", row, { type: "checkbox", disabled });
  row.append(label);
  box.addEventListener("change", () => move(box.checked));
  return (value) => {
    box.checked = value;
  };
}

function select(parent, { label, options, disabled }, move) {
  const row = make("label", parent, { className: "beamlab-choice" });
  make("span", row, { textContent: label });
  const box = make("select", row, { disabled, ariaLabel: label });
  for (const textContent of options) {
    make("option", box, { textContent });
  }
  box.addEventListener("change", () => move(box.selectedIndex));
  return (index) => {
    box.selectedIndex = index ?? -1;
  };
}

// The grips on the picture. A place follows the pointer along its track; a size is pulled.
function grips(layer, readout) {
  const all = [];
  let scene;
  let size;
  let drag;

  const station = (grip, value) => {
    const [x, y] = grip.track[value];
    return [scene.origin[0] + x * scene.scale, scene.origin[1] - y * scene.scale];
  };
  const pointer = (event) => {
    const box = layer.getBoundingClientRect();
    const zoom = size[0] / box.width;
    return [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom];
  };

  function put(grip, at) {
    grip.at = at;
    grip.node.style.left = `${(100 * at[0]) / size[0]}%`;
    grip.node.style.top = `${(100 * at[1]) / size[1]}%`;
  }

  function show(grip, value) {
    grip.value = value;
    grip.node.ariaValueNow = value;
    grip.node.ariaValueText = grip.readings[value];
    if (grip.node === document.activeElement) {
      write(readout, `${grip.label}: ${grip.readings[value]}`);
    }
  }

  function set(grip, wish) {
    const value = Math.min(grip.readings.length - 1, Math.max(0, wish));
    if (value === grip.value) {
      return;
    }
    let shift = grip.pull.map((pixels) => pixels * (value - grip.value));
    if (grip.track) {
      const [from, to] = [station(grip, grip.value), station(grip, value)];
      shift = [to[0] - from[0], to[1] - from[1]];
    }
    put(grip, [grip.at[0] + shift[0], grip.at[1] + shift[1]]);
    show(grip, value);
    grip.move(value);
  }

  function place(isSettled) {
    for (const grip of all) {
      const spot = scene.spots[grip.index];
      if (grip !== drag?.grip && (isSettled || grip.node !== document.activeElement)) {
        grip.node.hidden = !spot;
        if (spot) {
          grip.pull = spot.pull;
          put(grip, spot.at);
        }
      }
    }
  }

  layer.addEventListener("pointerdown", (event) => {
    if (event.target === layer || event.button) {
      return;
    }
    // On a phone the grips overlap, and the one on top need not be the one that was meant.
    const [x, y] = pointer(event);
    const shown = all.filter((grip) => !grip.node.hidden);
    const grip = nearest(shown, ({ at }) => Math.hypot(at[0] - x, at[1] - y));
    drag = { grip, x, y, value: grip.value };
    event.preventDefault();
    grip.node.focus({ preventScroll: true });
    grip.node.setPointerCapture(event.pointerId);
  });
  layer.addEventListener("pointermove", (event) => {
    if (!drag) {
      return;
    }
    const { grip, value } = drag;
    const [x, y] = pointer(event);
    const [dx, dy] = [x - drag.x, y - drag.y];
    if (grip.track) {
      const from = station(grip, value);
      const distance = (index) => {
        const at = station(grip, index);
        return Math.hypot(at[0] - from[0] - dx, at[1] - from[1] - dy);
      };
      set(grip, nearest([grip.value, ...grip.track.keys()], distance));
    } else {
      const [px, py] = grip.pull;
      set(grip, value + Math.round((dx * px + dy * py) / (px * px + py * py)));
    }
  });
  layer.addEventListener("lostpointercapture", () => {
    drag = undefined;
    place(layer.dataset.settled === "true");
  });

  return {
    add(input, index, move) {
      const last = input.readings.length - 1;
      const node = make("div", layer, { role: "slider", tabIndex: 0, hidden: true });
      node.className = input.track ? "beamlab-grip" : "beamlab-grip beamlab-size";
      Object.assign(node, { ariaLabel: input.label, ariaValueMin: 0, ariaValueMax: last });
      node.title = input.label;
      const grip = { ...input, index, node, move };
      all.push(grip);
      node.addEventListener("focus", () => show(grip, grip.value));
      node.addEventListener("keydown", (event) => {
        const steps = { ...KEYS, Home: -last, End: last }[event.key];
        if (steps) {
          event.preventDefault();
          set(grip, grip.value + steps);
        }
      });
      return (value) => show(grip, value);
    },
    clear() {
      all.length = 0;
      layer.replaceChildren();
    },
    // A scene without a picture has no spots, and leaves the grips where they are.
    follow(next, pixels, isSettled) {
      layer.dataset.settled = isSettled;
      if (next.spots) {
        scene = next;
        size = pixels;
        place(isSettled);
      }
    },
  };
}

function listing(parent) {
  const code = make("pre", parent, { tabIndex: 0, role: "group", ariaLabel: "The code" });
  const row = make("div", parent, { className: "beamlab-row" });
  const button = make("button", row, { type: "button", textContent: "Copy the code" });
  const reply = make("span", row, { role: "status" });
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      write(reply, "Copied.");
    } catch {
      getSelection().selectAllChildren(code); // a page without https has no clipboard
      write(reply, "Selected: copy it with Ctrl+C.");
    }
  });
  return (text) => {
    button.disabled = !text;
    if (text && text !== code.textContent) {
      write(code, text);
      write(reply, "");
    }
  };
}

function render({ model, el }) {
  el.classList.add("beamlab", "beamlab-stage");
  // JupyterLab would take the arrows and Enter for its own. It keeps Escape, Ctrl+S and the like.
  el.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey || event.shiftKey || event.key === "Escape")) {
      event.stopPropagation();
    }
  });
  const side = make("div", el, { className: "beamlab-side" });
  const readout = make("div", side, { className: "beamlab-readout", hidden: true });
  const controls = make("div", side, { className: "beamlab-controls" });
  const view = make("div", el, { className: "beamlab-view" });
  const sheet = make("div", view, { className: "beamlab-sheet", hidden: true });
  // In a tree of its own, a new picture is not matched against the notebook's thousands of rules.
  const paper = make("div", sheet, { className: "beamlab-paper" }).attachShadow({ mode: "open" });
  paper.innerHTML = SHEET;
  const picture = make("div", paper, { style: "height: 100%" });
  const handles = grips(make("div", sheet, { className: "beamlab-grips" }), readout);
  const words = make("div", view, { className: "beamlab-words" });
  const note = make("div", words, { className: "beamlab-scale", role: "status" });
  const message = make("div", words, { role: "status" });
  const showCode = "code" in model.get("scene") ? listing(side) : undefined;
  if (showCode) {
    el.append(side); // the code changes in length, and must not push the picture about
  }
  const kernel = connect(model);
  let showers = [];
  let size = [];
  let svg;
  let due = []; // answers may come in pairs, and each gets a frame of its own

  function build() {
    controls.replaceChildren();
    handles.clear();
    showers = model.get("inputs").map((input, index) => {
      const move = (value) => kernel.move(index, value);
      if (input.kind === "grip") {
        readout.hidden = false;
        write(readout, "Drag a ring to move a part, or a square to change a load.");
        return handles.add(input, index, move);
      }
      const parent = make("div", controls, { hidden: input.hidden });
      return { range, checkbox, select }[input.kind](parent, input, move);
    });
    paint(model.get("scene"), true);
  }

  function resize() {
    const { width, height } = picture.firstChild.viewBox.baseVal;
    if (width !== size[0]) {
      view.style.setProperty("--width", width);
      view.style.setProperty("--ratio", width / height);
    }
    if (width !== size[0] || height !== size[1]) {
      if (sheet.hidden && !showCode && width / height > WIDE) {
        view.classList.add("beamlab-wide");
      }
      sheet.style.aspectRatio = `${width} / ${height}`;
      sheet.hidden = false;
      size = [width, height];
    }
  }

  function paint(scene, isNew = false) {
    const isSettled = !due.length && kernel.isSettled();
    if (scene.svg && scene.svg !== svg) {
      svg = scene.svg;
      picture.innerHTML = svg;
      resize();
    }
    sheet.classList.toggle("beamlab-stale", !scene.svg);
    write(note, scene.note ?? "");
    write(message, scene.message ?? "");
    message.classList.toggle("beamlab-reply", Boolean(scene.message));
    message.classList.toggle("beamlab-wrong", Boolean(scene.message));
    showCode?.(scene.code);
    // The answer to an earlier move must not pull a control back.
    if (isNew || isSettled) {
      for (const [index, show] of showers.entries()) {
        show(scene.values[index]);
      }
    }
    handles.follow(scene, size, isSettled);
  }

  function next() {
    const scene = due.shift();
    if (due.length) {
      requestAnimationFrame(next);
    }
    paint(scene);
  }

  model.on("change:inputs", build);
  model.on("change:scene", () => {
    kernel.hear(model.get("scene").ticket);
    if (!due.length) {
      requestAnimationFrame(next);
    }
    due = [...due, model.get("scene")].slice(-IN_FLIGHT);
  });
  build();
  return kernel.close;
}

export default { render };
