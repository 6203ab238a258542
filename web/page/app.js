// @ts-check
// Starts the browser edition: the page of the preview, with a worker behind it and an editor beside it.
import { byId } from "../../src/viewer/page/common.js";
import { start } from "../../src/viewer/page/main.js";
import { workerBackend } from "./chart.js";
import "./downloads.js";
import "./files.js";
import "./history.ts";
import { reporting } from "./notices.js";
import { openLastProject } from "./opening.js";
import "./settings.js";

byId("preview-downloads").remove();
// Without a service worker the site still works, but only online.
navigator.serviceWorker?.register("offline.js").catch(() => {});
start(workerBackend);
reporting(openLastProject)();
