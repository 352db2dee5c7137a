// What the text of one cell is.
#pragma once

#include <string_view>

namespace dsom {

enum class CellKind { kBlank, kNumber, kText };

// Without spaces at its ends, those that do not break included.
std::string_view trimmed(std::string_view cell);

// A number may have points and commas among its digits. A word for "missing" counts as blank.
CellKind kind_of(std::string_view cell);

// What a number shows of the decimal mark. One such as 1,234 could have either.
struct Marks {
  char decimal = 0;
  char doubtful = 0;
};

Marks marks_of(std::string_view number);

}  // namespace dsom
