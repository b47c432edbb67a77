import { inspect } from "node:util";
import { replay } from "./support/replay.js";

replay("core");
replay("printing", { inspect });
