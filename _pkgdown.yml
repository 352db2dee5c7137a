template:
  bootstrap: 5

reference:
  - title: Start here
    contents: [dsom-package, dsom-peers]
  - title: Fit a map
    contents: [dsom, dsom_grid, as_dsom_grid, dsom-training, dsom-large]
  - title: Give it data
    contents:
      [dsom-data, dsom_dist, dsom_method, dsom_series, dsom_layers, edit_dist, read_dissimilarity, as_dissimilarity]
  - title: Draw a map
    contents: [plot.dsom, dsom-glyphs, dsom_explorer]
  - title: Judge a map
    contents: [summary.dsom, dsom_quality, dsom_test, dsom_compare]
  - title: Use a map
    contents: [predict.dsom, dsom-tables, dsom-again, dsom-saved]
  - title: Groups
    contents:
      - superclusters
      - superclusters-methods
      - levels.dsom_superclusters
      - plot.dsom_superclusters
      - dsom_profile
      - dsom_stability
  - title: Options and conditions
    contents: [dsom-options, dsom-conditions]
  - title: Data sets
    contents: [scowl_words, handwriting]

articles:
  - title: Walkthroughs
    navbar: ~
    contents: [dsom, non-vector-data, two-periods, algorithm, large-data]
