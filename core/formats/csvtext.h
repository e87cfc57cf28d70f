#pragma once

#include <string>
#include <string_view>

namespace tilewright {

/// A field of a table: quoted, and with a mark before anything that a spreadsheet would run as a formula.
inline std::string csvText(std::string_view text)
{
    std::string field = text.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
    for (const char letter : text)
        field.append(letter == '"' ? 2 : 1, letter);
    return field + '"';
}

} // namespace tilewright
