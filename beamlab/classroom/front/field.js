// A question with its box. Under it stand the text as Python read it, and the verdict.

const PAUSE = 150; // milliseconds without a key, after which the text is sent to be read
let boxes = 0;

function make(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function render({ model, el }) {
  el.classList.add("beamlab", "beamlab-field");
  // JupyterLab would take plain keys for its own commands. It keeps Escape, Ctrl+S and the like.
  el.addEventListener("keydown", (event) => {
    const runsTheCell = event.shiftKey && event.key === "Enter";
    if (!(event.ctrlKey || event.metaKey || runsTheCell || event.key === "Escape")) {
      event.stopPropagation();
    }
  });
  boxes += 1;
  const id = `beamlab-${Math.random().toString(36).slice(2)}-${boxes}`;
  const label = make("label", el, { htmlFor: id });
  const row = make("div", el, { className: "beamlab-row" });
  const reading = make("div", el, { className: "beamlab-reading", id: `${id}-reading` });
  const reply = make("div", el, { role: "status" });
  let box;
  let sent;
  let timer;

  function send(action) {
    clearTimeout(timer);
    sent = box.value;
    model.send({ action, text: box.value });
  }

  function build() {
    const focused = el.contains(document.activeElement);
    const options = model.get("options");
    row.replaceChildren();
    if (options.length) {
      box = make("select", row, { id });
      for (const option of options) {
        make("option", box, { value: option, textContent: option });
      }
    } else {
      box = make("input", row, { id, type: "text", autocomplete: "off", spellcheck: false });
      box.autocapitalize = "off";
      box.placeholder = model.get("placeholder");
      box.setAttribute("aria-describedby", reading.id);
      box.addEventListener("input", () => {
        clearTimeout(timer);
        timer = setTimeout(send, PAUSE, "read");
      });
    }
    box.value = model.get("value");
    box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !options.length) {
        send("submit");
      }
    });
    make("span", row, { textContent: model.get("unit") });
    if (model.get("button")) {
      const button = make("button", row, { type: "button", textContent: model.get("button") });
      button.className = "beamlab-main";
      button.addEventListener("click", () => send("submit"));
    } else {
      box.addEventListener("change", () => send("submit"));
    }
    if (focused) {
      box.focus();
    }
  }

  for (const [name, node] of Object.entries({ label, reading, reply })) {
    const show = () => {
      node.innerHTML = model.get(name);
    };
    model.on(`change:${name}`, show);
    show();
  }
  for (const name of ["options", "placeholder", "unit", "button"]) {
    model.on(`change:${name}`, build);
  }
  model.on("change:value", () => {
    // The echo of what was sent must not undo the keys pressed since.
    if (model.get("value") !== sent) {
      box.value = model.get("value");
    }
  });
  model.on("msg:custom", (message) => {
    if (message.action === "clear") {
      box.value = "";
    } else if (message.action === "focus") {
      box.focus();
    }
  });
  build();
}

export default { render };
