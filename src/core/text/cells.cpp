#include "cells.h"

#include <algorithm>
#include <iterator>

namespace dsom {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

void drop_sign(std::string_view& text) {
  if (!text.empty() && (text[0] == '-' || text[0] == '+')) text.remove_prefix(1);
}

bool is_word(std::string_view cell, std::string_view word) {
  return std::equal(cell.begin(), cell.end(), word.begin(), word.end(),
                    [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a + 32 : a) == b; });
}

// One to three digits that are no zero, then groups of three after `mark`.
bool is_grouped(std::string_view digits, char mark) {
  if (digits.size() < 5 || digits.size() % 4 == 0 || digits[0] == '0') return false;
  for (std::size_t at = 0; at < digits.size(); ++at) {
    if ((digits.size() - at) % 4 == 0 ? digits[at] != mark : !is_digit(digits[at])) return false;
  }
  return true;
}

// Drops leading groups of digits that spaces part, as in 1 340,25, and leaves the last group.
void drop_spaced_groups(std::string_view& text) {
  const auto digits = [](std::string_view rest) {
    return static_cast<std::size_t>(std::find_if_not(rest.begin(), rest.end(), is_digit) -
                                    rest.begin());
  };
  std::size_t group = digits(text);
  if (group == 0 || group > 3 || group + 3 >= text.size() || text[0] == '0') return;
  for (const std::string_view space : {" ", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89"}) {
    while (text.substr(group, space.size()) == space &&
           digits(text.substr(group + space.size())) == 3) {
      text.remove_prefix(group + space.size());
      group = 3;
    }
  }
}

bool is_number(std::string_view text) {
  drop_sign(text);
  drop_spaced_groups(text);
  std::size_t at = 0;
  std::size_t marks = 0;
  std::size_t last_mark = 0;
  for (; at < text.size() && (is_digit(text[at]) || text[at] == '.' || text[at] == ','); ++at) {
    if (!is_digit(text[at])) ++marks, last_mark = at;
  }
  if (at == marks) return false;
  if (marks > 1 && !is_grouped(text.substr(0, at), text[last_mark]) &&
      !is_grouped(text.substr(0, last_mark), text[last_mark] == '.' ? ',' : '.')) {
    return false;
  }
  if (at == text.size()) return true;
  std::string_view exponent = text.substr(at + 1);
  drop_sign(exponent);
  return (text[at] == 'e' || text[at] == 'E') && !exponent.empty() &&
         std::all_of(exponent.begin(), exponent.end(), is_digit);
}

}  // namespace

std::string_view trimmed(std::string_view cell) {
  for (std::size_t before = 0; before != cell.size();) {
    before = cell.size();
    for (const std::string_view space : {" ", "\t", "\xc2\xa0"}) {
      if (cell.substr(0, space.size()) == space) cell.remove_prefix(space.size());
      if (cell.size() >= space.size() && cell.substr(cell.size() - space.size()) == space) {
        cell.remove_suffix(space.size());
      }
    }
  }
  return cell;
}

CellKind kind_of(std::string_view cell) {
  if (is_number(cell)) return CellKind::kNumber;
  drop_sign(cell);
  if (is_word(cell, "inf") || is_word(cell, "infinity")) return CellKind::kNumber;
  constexpr std::string_view kMissing[] = {"", "na", "nan", "n/a", "#n/a", "n/c", "null", "?", "."};
  const auto matches = [&](std::string_view word) { return is_word(cell, word); };
  return std::any_of(std::begin(kMissing), std::end(kMissing), matches) ? CellKind::kBlank
                                                                        : CellKind::kText;
}

Marks marks_of(std::string_view number) {
  drop_sign(number);
  const auto is_mark = [](char c) { return c == '.' || c == ','; };
  const auto last = std::find_if(number.rbegin(), number.rend(), is_mark);
  if (last == number.rend()) return {};
  if (!is_grouped(number, *last)) return {*last, 0};
  return number.size() > 7 ? Marks{*last == '.' ? ',' : '.', 0} : Marks{0, *last};
}

}  // namespace dsom
