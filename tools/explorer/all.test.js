// One process for all tests, so that R writes its pages once.
import "./explorer.test.js";
import "./whole.test.js";
import "./selections.test.js";
import "./hosts.test.js";
