#include "rows.h"

#include "cells.h"

namespace dsom {

RowReader::RowReader(std::function<std::string_view()> more, Dialect dialect)
    : more_(std::move(more)), dialect_(std::move(dialect)) {
  while (line_ <= dialect_.skip && peek() != kEnd) {
    while (!at_line_end()) ++at_;
    end_line();
  }
}

bool RowReader::refill() {
  if (!ended_) piece_ = more_();
  at_ = 0;
  ended_ = piece_.empty();
  return !ended_;
}

void RowReader::take() {
  constexpr std::size_t kLongestRow = std::size_t{1} << 30;
  if (piece_[at_] == '\0') throw TextFault(line_, "it has a zero byte, so it is not text");
  if (text_.size() >= kLongestRow) throw TextFault(line_, "the line is over a gigabyte long");
  text_.push_back(piece_[at_++]);
}

// Whole runs of a piece at a time, since nearly all of a large file passes through here.
void RowReader::take_cell() {
  const char separator = dialect_.separator;
  const char other = separator == ' ' ? '\t' : separator;
  while (!at_line_end() && peek() != separator && peek() != other) {
    take();
    const char* const first = piece_.data() + at_;
    const char* const end = piece_.data() + piece_.size();
    const char* last = first;
    while (last != end && *last != separator && static_cast<unsigned char>(*last) > '\r') ++last;
    text_.append(first, last - first);
    at_ += last - first;
  }
}

void RowReader::end_line() {
  if (peek() == '\r') ++at_;
  if (peek() == '\n') ++at_;
  ++line_;
}

void RowReader::skip_padding() {
  while (is_padding(peek())) ++at_;
}

void RowReader::add_cell(int begin) {
  constexpr std::size_t kMostCells = 2000000;
  if (cells_.size() >= kMostCells) throw TextFault(line_, "the line has over two million cells");
  Range& range = cells_.emplace_back();
  range.begin = begin;
  range.end = count(text_);
  if (range.size() > 0 && text_[begin] > ' ' && text_.back() > ' ' &&
      ((text_[begin] | text_.back()) & 0x80) == 0)
    return;
  const std::string_view cell = trimmed(std::string_view(text_).substr(begin));
  if (!cell.empty()) range.begin = static_cast<int>(cell.data() - text_.data());
  range.end = range.begin + count(cell);
}

void RowReader::read_line() {
  const char separator = dialect_.separator;
  for (skip_padding(); !at_line_end(); skip_padding()) {
    if (peek() == '"') {
      read_quoted();
    } else {
      const int begin = count(text_);
      take_cell();
      add_cell(begin);
    }
    if (peek() == separator) ++at_;
  }
  end_line();
}

// A quote within is doubled, or follows a backslash as write.table() leaves it.
void RowReader::read_quoted() {
  const int opened = line_;
  const int begin = count(text_);
  const auto is_over = [&] {
    return at_line_end() || peek() == dialect_.separator || is_padding(peek());
  };
  for (++at_;;) {
    if (peek() == kEnd) throw OpenQuote(opened);
    if (peek() == '\n' || peek() == '\r') {
      end_line();
      text_.push_back('\n');
      continue;
    }
    if (peek() != '"') {
      take();
      continue;
    }
    ++at_;
    if (count(text_) > begin && text_.back() == '\\') {
      text_.back() = '"';
    } else if (peek() == '"') {
      take();
    } else if (is_over()) {
      break;
    } else {
      throw TextFault(line_, "text follows the end of a quoted cell");
    }
  }
  add_cell(begin);
  skip_padding();
}

bool RowReader::next() {
  if (!dialect_.counts.empty()) return next_record();
  while (peek() != kEnd) {
    text_.clear();
    cells_.clear();
    row_line_ = line_;
    read_line();
    if (!dialect_.dropped.empty()) {
      int kept = 0;
      for (int c = 0; c < size(); ++c) {
        cells_[kept] = cells_[c];
        kept += !std::binary_search(dialect_.dropped.begin(), dialect_.dropped.end(), c);
      }
      cells_.resize(kept);
    }
    while (!cells_.empty() && cells_.back().size() == 0) cells_.pop_back();
    if (!cells_.empty()) return true;
  }
  return false;
}

void RowReader::read_name() {
  const int width = dialect_.name_width;
  if (width == 0) skip_padding();
  if (width == 0 && peek() == '"') return read_quoted();
  for (int characters = 0; !at_line_end() && peek() != '\t'; take()) {
    characters += (peek() & 0xc0) != 0x80;
    if (width == 0 ? peek() == ' ' : width > 0 && characters > width) break;
  }
  add_cell(0);
}

bool RowReader::next_record() {
  do {
    if (peek() == kEnd) return false;
    text_.clear();
    cells_.clear();
    row_line_ = line_;
    read_name();
    read_line();
  } while (size() == 1 && cells_[0].size() == 0);
  if (records_ == count(dialect_.counts)) {
    throw TextFault(row_line_, "there are more rows than the " + std::to_string(records_) +
                                   " that the first line announces");
  }
  const int wanted = dialect_.counts[records_++];
  int found = size() - 1;
  while (found < wanted && peek() != kEnd) {
    read_line();
    if (size() > found + 1 && kind_of((*this)[found + 1]) == CellKind::kText) break;
    found = size() - 1;
  }
  if (found != wanted) {
    throw TextFault(row_line_, "the row has " + std::to_string(found) + " values, where " +
                                   std::to_string(wanted) + " were expected");
  }
  return true;
}

}  // namespace dsom
