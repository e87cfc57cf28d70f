#pragma once

#include <optional>
#include <string>

namespace tilewright::puzzlescript {

/// The name of the palette that a name or a number stands for.
std::optional<std::string> paletteNamed(std::string_view word);

/// A colour's name or code as "#rrggbb". It is empty for "transparent".
std::optional<std::string> colourOf(std::string_view word, std::string_view palette);

} // namespace tilewright::puzzlescript
