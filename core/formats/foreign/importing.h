#pragma once

#include "core/formats/foreign/foreignfile.h"

#include <variant>

namespace tilewright {

struct ImportOptions
{
    /// A VGLC legend for plain text. Without one, it is looked for beside a file that needs it.
    std::filesystem::path legend;
    /// Maps the tiles of plain text and CSV even if all are characters of the game.
    bool alwaysMaps = false;
    /// For a map. Its other layers go by their names.
    LayerUses layers;
    /// Of text that is not Unicode. Without one, it is guessed.
    std::string encoding;
    /// Refuses plain text that has other characters, in place of offering to map them.
    bool keepsToOwnText = false;
};

/// A file's levels, ready or with tiles that are still to be mapped.
using Import = std::variant<std::vector<LevelEntry>, ForeignFile>;

/// Reads a file or a folder. Throws InputError.
Import importLevels(const Game& game, const std::filesystem::path& path, const ImportOptions& options = {});

} // namespace tilewright
