#pragma once

#include <optional>
#include <string>

namespace tilewright::sokoban {

/// Spells out "2(#3-)" as "#---#---". Nothing if the brackets do not match, a count has nothing to repeat, or
/// the result would be longer than `longest`.
std::optional<std::string> expandRunLengths(std::string_view text, size_t longest);

} // namespace tilewright::sokoban
