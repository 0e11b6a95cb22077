// `npm run build`: the command, the library's declarations and the site.
import { build, install } from "./ready.js";

install();
build();
