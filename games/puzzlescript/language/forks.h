#pragma once

#include <optional>
#include <string_view>

namespace tilewright::puzzlescript {

/// The fork of PuzzleScript that has this word, as a "setting", "section", "rule word", "level command",
/// "object syntax" or "layer syntax".
std::optional<std::string_view> forkWith(std::string_view word, std::string_view kind);

} // namespace tilewright::puzzlescript
