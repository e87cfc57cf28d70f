#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>

namespace tilewright {

/// Something the user gave is wrong. The message names the place and the cause, and is shown as it is.
class InputError : public std::runtime_error
{
public:
    template <typename... Args>
    explicit InputError(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...))
    {}
};

/// A position in a file, counted from 1.
inline std::string place(std::string_view file, int line, int column)
{
    return fmt::format("{}:{}:{}", file, line, column);
}

} // namespace tilewright
