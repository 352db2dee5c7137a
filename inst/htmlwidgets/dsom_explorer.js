// The explorer as an htmlwidget. Each value has a script, which htmlwidgets runs just before it is
// rendered. That makes window.dsomExplorer, from explorer/.
HTMLWidgets.widget({
  name: "dsom_explorer",
  type: "output",
  /** @param {HTMLElement} host */
  factory(host) {
    /** @type {(() => void) | undefined} */
    let stop;
    /** @param {import("./explorer/types.js").Report | null} selection */
    const report = (selection) => {
      for (const name of /** @type {const} */ (["units", "observations", "untested"]))
        Shiny.setInputValue(`${host.id}_${name}`, selection?.[name] ?? null);
    };
    const clear = () => {
      stop?.();
      host.replaceChildren();
      report(null);
    };
    // htmlwidgets does not pass on a NULL or an error, such as that of req(). These events come first.
    if (HTMLWidgets.shinyMode) jQuery(host).on("shiny:value shiny:error", clear);
    return {
      /** @param {{json: string}} value */
      renderValue(value) {
        stop?.();
        const options = HTMLWidgets.shinyMode ? { report } : {};
        stop = window.dsomExplorer(host, JSON.parse(value.json), options);
      },
      // The map watches its own size.
      resize() {},
    };
  },
});
