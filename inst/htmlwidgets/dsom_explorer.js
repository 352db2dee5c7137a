// The explorer as an htmlwidget. R/explorer.R supplies window.dsomExplorer, from explorer/.
HTMLWidgets.widget({
  name: "dsom_explorer",
  type: "output",
  /** @param {HTMLElement} host */
  factory(host) {
    /** @type {(() => void) | undefined} */
    let stop;
    return {
      /** @param {{json: string}} value */
      renderValue(value) {
        stop?.();
        const report = (/** @type {number[]} */ units, /** @type {number[]} */ rows) => {
          Shiny.setInputValue(`${host.id}_units`, units);
          Shiny.setInputValue(`${host.id}_observations`, rows);
        };
        stop = window.dsomExplorer(
          host,
          JSON.parse(value.json),
          HTMLWidgets.shinyMode ? { report } : {},
        );
      },
      // The map watches its own size.
      resize() {},
    };
  },
});
