## ----setup, include = FALSE---------------------------------------------------
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 4.4, dpi = 96, out.width = "100%"
)

## ----fit----------------------------------------------------------------------
library(dsom)

living <- scale(state.x77[, c("Income", "Illiteracy", "Life Exp", "Murder", "HS Grad", "Frost")])
later <- rownames(living) %in% c("Iowa", "Louisiana", "Michigan", "Texas")
d <- dist(living[!later, ])

set.seed(1)
fit <- dsom(d, c(4, 3))
fit

## ----positions, fig.alt = "A map of twelve hexagons, with a named point for each state."----
plot(fit, highlight = "Ohio")

## ----prototypes, fig.alt = "The same hexagons, each shaded and named after one state."----
plot(fit, "prototypes")

## ----table--------------------------------------------------------------------
head(augment(fit))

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

## ----names--------------------------------------------------------------------
poorer <- groups$clustering[["Mississippi"]]
levels(groups) <- ifelse(seq_len(groups$k) == poorer, "Poorer", "Richer")
tidy(groups)

## ----predict------------------------------------------------------------------
new <- as.matrix(dist(living))[later, !later]
predict(fit, new)
predict(fit, new, type = "position")
region <- state.region[!later]
predict(fit, new, values = region)

## ----regions, fig.alt = "Pies of the census regions in each unit, with the groups outlined."----
plot(fit, "pie", values = region, groups = groups, newdata = new)
table(group = fitted(groups), region)

## ----publish, results = "hide"------------------------------------------------
pdf(file.path(tempdir(), "states.pdf"), width = 170 / 25.4, height = 110 / 25.4)
plot(fit, groups = groups)
dev.off()
saveRDS(list(fit = fit, groups = groups), file.path(tempdir(), "states.rds"))

## ----published, echo = FALSE, fig.width = 6.7, fig.height = 4.3, fig.alt = "The named states, in two named groups."----
plot(fit, groups = groups)

