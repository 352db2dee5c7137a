template:
  bootstrap: 5

reference:
  - title: Fit a map
    contents: [dsom, dsom_grid, as_dsom_grid]
  - title: Dissimilarities
    contents: [dsom_series, dsom_dist, dsom_method, dsom_layers, edit_dist, read_dissimilarity, as_dissimilarity]
  - title: Data
    contents: [scowl_words, handwriting]
  - title: Read and judge a map
    contents: [plot.dsom, dsom-glyphs, dsom_explorer, summary.dsom, dsom_quality, dsom_test]
  - title: Use a map
    contents: [predict.dsom, dsom-tables]
  - title: Groups
    contents: [superclusters, superclusters-methods, plot.dsom_superclusters, dsom_profile, dsom_stability]
  - title: Labels, options and conditions
    contents: [dsom-package]

articles:
  - title: Walkthroughs
    navbar: ~
    contents: [dsom, non-vector-data, algorithm, large-data]
