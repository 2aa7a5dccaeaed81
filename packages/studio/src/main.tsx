import { render } from "preact";
import "./styles/index.css";
import { App } from "./ui/app";
import { judgeEdits } from "./work/review";
import { keepWork } from "./work/storage";

await keepWork();
judgeEdits();
render(<App />, document.body);

// Browsers offer service workers on HTTPS and loopback only. Elsewhere the studio works, but not offline.
if (import.meta.env.PROD && "serviceWorker" in navigator) {
  navigator.serviceWorker.register("./service-worker.js").catch(console.warn);
}
