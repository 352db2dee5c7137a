// The inverse of a labelling: the members of each cluster, or the units of each prototype.
#pragma once

#include <numeric>

#include "types.h"

namespace dsom {

class Groups {
 public:
  Groups() = default;

  // Each label is below `size`. A counting sort, so members come in increasing order.
  Groups(const Ids& labels, int size) : starts_(size + 1), members_(labels.size()) {
    for (const int label : labels) ++starts_[label + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    Ids next(starts_);
    for (int i = 0; i < count(labels); ++i) members_[next[labels[i]]++] = i;
  }

  IdSpan operator[](int label) const {
    return {members_.data() + starts_[label], members_.data() + starts_[label + 1]};
  }

 private:
  Ids starts_;
  Ids members_;
};

}  // namespace dsom
