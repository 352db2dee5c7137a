// What the widget's binding finds on the page.
declare const HTMLWidgets: { shinyMode: boolean; widget(definition: object): void };
declare const Shiny: { setInputValue(name: string, value: unknown): void };
declare const jQuery: (element: Element) => { on(event: string, listener: () => void): void };

interface Window {
  dsomExplorer: typeof import("../../inst/htmlwidgets/explorer/explore.js").explore;
}
