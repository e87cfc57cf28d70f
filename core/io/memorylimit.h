#pragma once

#include "core/error.h"

#include <new>

namespace tilewright {

/// "the limit of 2048 MB that this program may use", or a vaguer phrase if none is set.
std::string memoryLimitPhrase();

/// Calls a reader. Running out of memory becomes an InputError that names the file and the limit.
template <typename Read>
auto withinMemory(std::string_view fileName, const Read& read)
{
    try {
        return read();
    } catch (const std::bad_alloc&) {
        throw InputError("{}: reading it takes more memory than {}", fileName, memoryLimitPhrase());
    }
}

} // namespace tilewright
