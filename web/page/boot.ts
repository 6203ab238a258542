// Fetches the page's script once, and keeps it for use offline. With a script tag, the service worker would fetch it again.
import { type Asset, load } from "./site.js";

declare const SITE_APP: Asset;

const script = document.createElement("script");
load(SITE_APP).then(
  // The page's policy allows exactly this text.
  (bytes) => document.body.append(Object.assign(script, { type: "module", text: new TextDecoder().decode(bytes) })),
  (error: Error) => document.body.replaceChildren(error.message),
);
