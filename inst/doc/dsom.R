## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 4.4, dpi = 96, out.width = "100%"
)
source("stored-results.R")

## ----fit----------------------------------------------------------------------
library(dsom)

living <- scale(state.x77[, c("Income", "Illiteracy", "Life Exp", "Murder", "HS Grad", "Frost")])
later <- rownames(living) %in% c("Iowa", "Louisiana", "Michigan", "Texas")
d <- dist(living[!later, ])

set.seed(1)
fit <- dsom(d, c(4, 3))
fit

## ----prototypes, fig.alt = "A map of twelve hexagons, each named after a state."----
plot(fit)

## ----members, fig.alt = "The same map, with up to four states in each hexagon."----
plot(fit, "members")
head(as.data.frame(fit))

## ----property, fig.alt = "The map coloured by each of the six measures."------
facts <- as.data.frame(state.x77[!later, colnames(living)])
plot(fit, "property", values = facts)

## ----summary------------------------------------------------------------------
summary(fit, d)

## ----test---------------------------------------------------------------------
others <- data.frame(state.x77[!later, c("Population", "Area")], region = state.region[!later])
dsom_test(fit, others)

## ----groups-------------------------------------------------------------------
groups <- superclusters(fit)
groups
dsom_profile(fit, facts, groups)
dsom_stability(fit, d, groups)

## ----methods, echo = FALSE----------------------------------------------------
compared <- stored("groups")
knitr::kable(compared$table, digits = 2, col.names = c(
  "Data", "`\"compact\"`", "`\"ward\"`", "`\"links\"`", "`hclust()`, Ward", "`pam()`"
))

## ----recurring, echo = FALSE--------------------------------------------------
means <- function(measure) {
  colMeans(compared$recurring[paste0(measure, c(".ward", ".connected", ".free", ".pam"))])
}
knitr::kable(
  rbind(`Two runs agree` = means("agree"), `Mean silhouette` = means("width")),
  digits = 2, col.names = c("`\"ward\"`", "`\"compact\"`", "and `connected = FALSE`", "`pam()`")
)

## ----predict------------------------------------------------------------------
new <- as.matrix(dist(living))[later, !later]
predict(fit, new)
region <- state.region[!later]
predict(fit, new, values = region)

## ----regions, fig.alt = "Pies of the census regions in each unit, with the groups outlined."----
plot(fit, "pie", values = region, groups = groups, newdata = new)
table(group = groups$clustering, region)

