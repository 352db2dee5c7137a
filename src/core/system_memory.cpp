#include "system_memory.h"

#include <algorithm>
#include <limits>

// windows.h and R's headers cannot share a file.
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace dsom {

SystemMemory system_memory() {
#ifdef _WIN32
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (GlobalMemoryStatusEx(&status)) {
    return {static_cast<double>(std::min(status.ullAvailPhys, status.ullAvailPageFile)), true};
  }
#elif defined(_SC_PHYS_PAGES)
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  if (pages > 0) return {pages * static_cast<double>(sysconf(_SC_PAGESIZE)), false};
#endif
  return {std::numeric_limits<double>::quiet_NaN(), false};
}

}  // namespace dsom
