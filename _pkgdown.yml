template:
  bootstrap: 5

reference:
  - title: Fit a map
    contents: [dsom, dsom_grid, as_dsom_grid]
  - title: Dissimilarities
    contents: [as_dissimilarity, edit_dist, scowl_words]
  - title: Read and judge a map
    contents: [plot.dsom, summary.dsom, dsom_quality]
  - title: Use a map
    contents: [predict.dsom, superclusters, dsom-tables]
  - title: Options and conditions
    contents: [dsom-package]

articles:
  - title: Walkthroughs
    navbar: ~
    contents: [dsom, non-vector-data, algorithm, large-data]
