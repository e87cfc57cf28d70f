#include "core/io/memorylimit.h"

#include <sys/resource.h>

#include <algorithm>

namespace tilewright {

std::string memoryLimitPhrase()
{
    rlim_t bytes = RLIM_INFINITY;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0)
            bytes = std::min(bytes, limit.rlim_cur);
    }
    return bytes == RLIM_INFINITY ? "the limit of what this computer has free"
                                  : fmt::format("the limit of {} MB that this program may use", bytes >> 20);
}

} // namespace tilewright
