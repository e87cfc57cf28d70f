#include "core/io/memorylimit.h"

#include "core/platform/system.h"

namespace tilewright {

std::string memoryLimitPhrase()
{
    const auto bytes = platform::memoryLimit();
    return bytes ? fmt::format("the limit of {} MB that this program may use", *bytes >> 20)
                 : "the limit of what this computer has free";
}

} // namespace tilewright
