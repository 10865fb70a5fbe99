// HTML that Python wrote. A button names its action, and Python answers with new HTML.

function render({ model, el }) {
  el.classList.add("beamlab", "beamlab-pane");
  // JupyterLab would take plain keys for its own commands. It keeps Escape, Ctrl+S and the like.
  el.addEventListener("keydown", (event) => {
    const runsTheCell = event.shiftKey && event.key === "Enter";
    if (!(event.ctrlKey || event.metaKey || runsTheCell || event.key === "Escape")) {
      event.stopPropagation();
    }
  });
  if (model.get("live")) {
    el.setAttribute("role", "status");
  }

  function show() {
    const focused = el.contains(document.activeElement) && document.activeElement.dataset.action;
    el.innerHTML = model.get("html");
    if (focused) {
      el.querySelector(`[data-action="${focused}"]`)?.focus();
    }
  }

  el.addEventListener("click", (event) => {
    const action = event.target.closest("[data-action]")?.dataset.action;
    if (action) {
      model.send({ action });
    }
  });
  model.on("change:html", show);
  show();
}

export default { render };
