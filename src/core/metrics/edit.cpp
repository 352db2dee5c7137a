// Levenshtein's distance over the longer length. Memory grows with the strings' length, times the
// symbols that a strip of them has.
#include <cstring>

#include "../buffer.h"
#include "metric.h"

namespace dsom {
namespace {

class EditStrips final : public Strips {
 public:
  EditStrips(const Sequences& strings, IdSpan objects, const Kernels& kernels)
      : strings_(strings), kernels_(kernels) {
    const Range all{0, objects.size()};
    symbol_rows_.resize(area(all.pieces(kStrip), strings.alphabet));
    for (int s = 0; s < all.pieces(kStrip); ++s) {
      const Range part = all.piece(s, kStrip);
      add_strip({objects.begin() + part.begin, objects.begin() + part.end},
                symbol_rows_.data() + area(s, strings.alphabet));
    }
  }

  void compare(IdSpan rows, Range strips, double* out, Offset stride) const override {
    std::vector<std::uint64_t> state(most_words_ > 1 ? area(most_words_, 16) : 0);
    for (int r = 0; r < rows.size(); ++r) {
      kernels_.metrics.edit(strings_[rows[r]], &strips_[strips.begin], strips.size(), state.data(),
                            out + r * stride);
    }
  }

 private:
  // The first row of masks is empty, for the symbols that the strip lacks. The second is `in_use`.
  void add_strip(IdSpan objects, int* symbol_rows) {
    MatchMasks& strip = strips_.emplace_back();
    int longest = 1;
    for (const int i : objects) longest = std::max(longest, strings_[i].size());
    strip.lane_bits = longest <= 16 ? 16 : longest <= 32 ? 32 : 64;
    strip.words = (longest + 63) / 64;
    strip.columns = strip.words == 1 ? kStrip : (objects.size() + 7) / 8 * 8;
    most_words_ = std::max(most_words_, strip.words);

    const Offset row_bytes = area(strip.words, strip.columns) * strip.lane_bits / 8;
    Offset bytes = 2 * row_bytes;
    for (const int i : objects) {
      for (const int symbol : strings_[i]) {
        if (symbol_rows[symbol] != 0) continue;
        if (bytes > std::numeric_limits<int>::max()) throw std::bad_alloc();
        symbol_rows[symbol] = static_cast<int>(bytes);
        bytes += row_bytes;
      }
    }
    char* masks = masks_.emplace_back(bytes).data();
    std::memset(masks, 0, bytes);
    strip.symbol_rows = symbol_rows;
    strip.masks = masks;
    strip.in_use = masks + row_bytes;
    for (int c = 0; c < objects.size(); ++c) {
      const IdSpan string = strings_[objects[c]];
      strip.lengths[c] = string.size();
      for (int place = 0; place < string.size(); ++place) {
        mark(strip, masks + symbol_rows[string[place]], c, place);
        mark(strip, masks + row_bytes, c, place);
      }
    }
  }

  static void mark(const MatchMasks& strip, char* row, int column, int place) {
    const int lane_bytes = strip.lane_bits / 8;
    const int byte = place % 64 / 8;
    const bool little = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    char& bits = row[(area(place / 64, strip.columns) + column) * lane_bytes +
                     (little ? byte : lane_bytes - 1 - byte)];
    bits = static_cast<char>(bits | (1 << (place % 8)));
  }

  const Sequences& strings_;
  const Kernels& kernels_;
  Ids symbol_rows_;
  std::vector<Buffer<char>> masks_;
  std::vector<MatchMasks> strips_;
  int most_words_ = 1;
};

class EditMetric final : public Metric {
 public:
  EditMetric(Sequences strings, const Kernels& kernels)
      : Metric(kernels), strings_(std::move(strings)) {
    const double length =
        static_cast<double>(strings_.symbols.size()) / std::max(strings_.size(), 1);
    facts_ = {strings_.size(), 0.5 + length * std::max(length, 16.0) / 200, 1, false};
  }

  std::unique_ptr<Strips> prepare(IdSpan objects) const override {
    return std::make_unique<EditStrips>(strings_, objects, kernels_);
  }

  std::string_view bytes(int object) const override {
    return bytes_of(strings_[object].begin(), strings_[object].size());
  }

 private:
  Sequences strings_;
};

}  // namespace

std::unique_ptr<Metric> edit_metric(Sequences strings, const Kernels& kernels) {
  return std::make_unique<EditMetric>(std::move(strings), kernels);
}

}  // namespace dsom
