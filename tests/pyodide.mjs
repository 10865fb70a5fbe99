// node pyodide.mjs SITE NOTEBOOK: runs its cells in the site's own kernel, and prints their outputs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [site, notebook] = process.argv.slice(2);
const runtime = join(site, "live", "static", "pyodide");
const read = (...path) => JSON.parse(readFileSync(join(site, "live", ...path), "utf8"));
const settings = read("jupyter-lite.json")["jupyter-config-data"].litePluginSettings;
const { loadPyodideOptions } = settings["@jupyterlite/pyodide-kernel-extension:kernel"];
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide({ ...loadPyodideOptions, stdout: () => {} });
const cells = read("files", notebook).cells.filter((cell) => cell.cell_type === "code");
pyodide.globals.set("sources", JSON.stringify(cells.map((cell) => [cell.source].flat().join(""))));
const outputs = await pyodide.runPythonAsync(`
import json
import pyodide_kernel

kernel, cells = pyodide_kernel.kernel_instance, []
shell, kernel._parent_header = kernel.interpreter, {}
shell.send_comm = lambda kind, content, *rest: json.dumps(content)
shell.display_pub.display_data_callback = lambda data, *rest: cells[-1].append(data)
shell.displayhook.publish_execution_result = lambda count, data, *rest: cells[-1].append(data)
for stream in (pyodide_kernel.stdout_stream, pyodide_kernel.stderr_stream):
    stream.publish_stream_callback = lambda name, text: cells[-1].append({name: text})
for source in json.loads(sources):
    cells.append([])
    if (reply := await kernel.run(source))["status"] != "ok":
        cells[-1].append({"error": reply["traceback"]})
json.dumps(cells)
`);
process.stdout.write(`\n${outputs}`);
