// The static page: the element over the whole window, either by itself or as a frame that a portal drives.
import "../element/index.js";
import { serveParent } from "../frame/guest.js";
import { standAlone } from "./standalone.js";

const inspector = document.querySelector("step-inspector")!;

if (new URLSearchParams(location.search).has("embed")) serveParent(inspector);
else standAlone(inspector);
