// What the course adds to JupyterLite's notebook page: it says that Python is loading, saves each
// change, keeps still pictures in what it saves, and offers the notebook for download.

const VIEW = "application/vnd.jupyter.widget-view+json";
const QUIET = 800; // ms without a change, after which the notebook is saved
const LOADING = "Python is loading in your browser. Read on meanwhile.";
const READY = "Ready. Shift + Enter runs a cell.";
const KEPT = "Saved in this browser.";
const NO_FILES = "This window cannot keep the answers to exercises. Use a normal tab, with https.";

function element(tag, text, parent) {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

const bar = element("div", "", document.body);
bar.id = "beamlab-bar";
const status = element("span", "", bar);
status.setAttribute("role", "status");

function say(words, state) {
  status.textContent = words;
  bar.dataset.state = state;
}

async function found(look) {
  while (!look()) {
    await new Promise((resume) => setTimeout(resume, 20));
  }
  return look();
}

// As beamlab_jupyter does on a server: without its kernel, a widget would show an error.
function stilled(notebook) {
  const copy = structuredClone(notebook);
  for (const output of copy.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (output.metadata?.beamlab?.still) {
      delete output.data[VIEW];
    }
  }
  return copy;
}

function keepStills(contents) {
  const save = contents.save.bind(contents);
  contents.save = (path, model) => {
    const isNotebook = model?.type === "notebook" && model.content?.cells;
    return save(path, isNotebook ? { ...model, content: stilled(model.content) } : model);
  };
}

// A saved copy hides the site's own for good, so a notebook that was only opened is not saved.
function saveChanges(context) {
  let touched = false;
  let timer;
  function touch() {
    touched = true;
  }
  async function save() {
    clearTimeout(timer);
    if (touched && context.model.dirty) {
      try {
        await context.save();
        if (bar.dataset.state === "ready") {
          say(KEPT, "ready");
        }
      } catch (error) {
        say(`Not saved: ${error.message}. Download the notebook to keep it.`, "failed");
      }
    }
  }
  for (const kind of ["keydown", "pointerdown"]) {
    window.addEventListener(kind, touch, { capture: true, once: true });
  }
  context.model.contentChanged.connect(() => {
    clearTimeout(timer);
    timer = setTimeout(save, QUIET);
  });
  document.addEventListener("visibilitychange", save);
}

// From the page and not from the store, so that it works even where saving does not.
function download(context) {
  const notebook = context.model.toJSON();
  const link = document.createElement("a");
  link.download = context.path.split("/").pop();
  link.href = URL.createObjectURL(new Blob([JSON.stringify(stilled(notebook), null, 1)]));
  link.click();
}

say(LOADING, "loading");
element("a", "Book", bar).href = "../../index.html";
element("a", "My files", bar).href = "../tree/index.html";

const app = await found(() => window.jupyterapp);
keepStills(app.serviceManager.contents);
const { context, sessionContext } = await found(
  () => app.shell.currentWidget?.sessionContext && app.shell.currentWidget,
);
await context.ready;
saveChanges(context);
const button = element("button", "Download", bar);
button.type = "button";
button.addEventListener("click", () => download(context));

// The import is slow only once, so it is done while the student reads.
const kernel = await found(() => sessionContext.session?.kernel);
const loading = context.model.toString().includes("beamlab") ? "import beamlab as _; del _" : "";
// This kernel counts even a silent run, which would put each output's number one past its cell's.
const code = `${loading}\nget_ipython().execution_count -= 1`;
const reply = await kernel.requestExecute({ code, silent: true, store_history: false }).done;
if (reply.content.status !== "ok") {
  say("Python could not load the course. Check the connection, and reload the page.", "failed");
} else if (navigator.serviceWorker?.controller || window.crossOriginIsolated) {
  say(READY, "ready");
} else {
  say(NO_FILES, "failed");
}
