// Random text must give the same rows, or the same fault, however it is cut into pieces.
#pragma once

#include <random>

#include "../../src/core/text/cells.h"
#include "../../src/core/text/rows.h"
#include "checks.h"

namespace dsom {

inline std::string rows_of(std::string_view text, std::size_t piece, const Dialect& dialect) {
  std::string found;
  try {
    const auto more = [&] {
      const std::string_view next = text.substr(0, piece);
      text.remove_prefix(next.size());
      return next;
    };
    for (RowReader row(more, dialect); row.next();) {
      found += std::to_string(row.line());
      for (int c = 0; c < row.size(); ++c) {
        found += "|" + std::string(row[c]) + marks_of(row[c]).doubtful +
                 static_cast<char>(kind_of(row[c]));
      }
    }
  } catch (const TextFault& fault) {
    found += std::to_string(fault.line()) + fault.what();
  }
  return found;
}

inline void check_text() {
  constexpr std::string_view kBytes = "0112..,,;  \t\n\n\r\"\\-ena\xc2\xa0";
  std::mt19937 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text(random() % 40, ' ');
    for (char& byte : text) byte = kBytes[random() % kBytes.size()];
    const Dialect dialect{" ,\t"[trial % 3], trial % 2, Ids(trial % 5 == 0, 1),
                          trial % 4 == 0 ? Ids{0, 1, 2} : Ids{}, trial % 7 - 1};
    expect(rows_of(text, 1, dialect) == rows_of(text, 99, dialect), "rows depend on the pieces");
  }
}

}  // namespace dsom
