// What the operating system says of its memory.
#pragma once

namespace dsom {

struct SystemMemory {
  double bytes;  // NaN if the system does not say
  bool is_free;  // whether they are free now, or are all that the machine has
};

SystemMemory system_memory();

}  // namespace dsom
