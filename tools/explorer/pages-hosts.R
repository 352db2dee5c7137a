# For hosts.test.js: a slide, a notebook's output, and the Shiny app, which is served from here.
states_widget <- dsom_explorer(fit, states)

file.copy(file.path(tools, "node_modules", "reveal.js", "dist"), ".", recursive = TRUE)
# What Quarto's theme adds to that of reveal.js.
quarto_style <- "
  .reveal .slide aside { position: absolute; bottom: 20px; font-size: 0.7em; }
  .reveal .slide h2 { font-size: 1.6em; }
"
states_widget$height <- 600
states_widget$width <- "100%"
tags <- htmltools::tags
htmltools::save_html(file = "slide-widget.html", htmltools::tagList(
  tags$head(
    tags$link(rel = "stylesheet", href = "dist/reveal.css"),
    tags$link(rel = "stylesheet", href = "dist/theme/serif.css"), tags$style(quarto_style)
  ),
  tags$div(class = "reveal", tags$div(
    class = "slides",
    tags$section(class = "slide", tags$h2("A heading", tags$br(), "of two lines"), states_widget),
    tags$section("The next slide")
  )),
  tags$script(src = "dist/reveal.js"),
  tags$script("Reveal.initialize({ width: 1050, height: 700, center: false, margin: 0.3 });")
))

# IRkernel sends Jupyter this.
writeLines(repr::repr_html(states_widget), "jupyter.html")

shiny::runApp(host = "127.0.0.1", launch.browser = FALSE, shiny::shinyApp(
  shiny::fluidPage(
    dsom_explorer_output("map"), shiny::radioButtons("shown", NULL, c("a map", "NULL", "req()")),
    shiny::textOutput("untested"), shiny::textOutput("chosen")
  ),
  function(input, output, session) {
    output$map <- render_dsom_explorer({
      shiny::req(input$shown != "req()")
      is_orders <- session$clientData$url_search == "?orders"
      if (input$shown == "a map") {
        if (is_orders) orders_widget else dsom_explorer(fit, states)
      }
    })
    output$untested <- shiny::renderText(paste("untested:", toString(input$map_untested)))
    output$chosen <- shiny::renderText({
      paste(toString(input$map_units), "/", toString(input$map_observations))
    })
  }
))
