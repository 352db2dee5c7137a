// Cuts a stream of text into rows of cells. It holds one row at a time, whatever the stream's size.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "../types.h"

namespace dsom {

// Text that cannot be read. what() has the cause.
class TextFault : public std::runtime_error {
 public:
  TextFault(int line, const std::string& cause) : std::runtime_error(cause), line_(line) {}
  int line() const { return line_; }

 private:
  int line_;
};

class OpenQuote : public TextFault {
 public:
  explicit OpenQuote(int line) : TextFault(line, "a quote opens there and never closes") {}
};

struct Dialect {
  char separator = ' ';  // a space means any run of spaces and tabs
  int skip = 0;          // lines at the top
  Ids dropped;           // columns that rows are to be without, in increasing order

  // For PHYLIP: the values that follow each row's name, over as many lines as it takes. A name is
  // the first `name_width` characters; with 0 the first word, and with kNone all up to a tab.
  Ids counts;
  int name_width = 0;
};

class RowReader {
 public:
  // `more` gives the next piece of the stream, and an empty one at its end.
  RowReader(std::function<std::string_view()> more, Dialect dialect);

  // Moves on to the next row that is not blank.
  bool next();

  int line() const { return row_line_; }
  int size() const { return count(cells_); }

  // Without quotes and padding; empty beyond the row's end.
  std::string_view operator[](int column) const {
    if (column >= size()) return {};
    return std::string_view(text_).substr(cells_[column].begin, cells_[column].size());
  }

 private:
  static constexpr int kEnd = -1;

  int peek() {
    return at_ < piece_.size() || refill() ? static_cast<unsigned char>(piece_[at_]) : kEnd;
  }
  bool at_line_end() { return peek() == '\n' || peek() == '\r' || peek() == kEnd; }
  bool is_padding(int c) const { return c == ' ' || (c == '\t' && dialect_.separator != '\t'); }
  bool refill();
  void take();
  void take_cell();
  void end_line();
  void skip_padding();
  void add_cell(int begin);
  void read_line();
  void read_quoted();
  void read_name();
  bool next_record();

  std::function<std::string_view()> more_;
  Dialect dialect_;
  std::string_view piece_;
  std::size_t at_ = 0;
  bool ended_ = false;
  int line_ = 1;
  int row_line_ = 0;
  int records_ = 0;
  std::string text_;
  std::vector<Range> cells_;
};

}  // namespace dsom
