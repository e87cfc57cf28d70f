#pragma once

#include "core/formats/tiled/tiledformat.h"

namespace tilewright::ui {

struct ExportOptions
{
    tiled::WriteOptions tiled;
    /// For pictures: the pixels of a tile, the levels in a row or zero, and whether verdicts are drawn.
    int tileSize = 48;
    int columns = 0;
    bool drawsVerdicts = false;
};

struct Exported
{
    /// The levels' files, and those that had to be put beside them.
    std::vector<std::filesystem::path> files;
    /// What the format has no room for.
    std::vector<std::string> leftOut;
    /// In pixels, of the last PNG sheet. Empty if none was written.
    Size pictureSize;
};

/// In a file's name, it asks for one file a level and stands for the level's number.
inline constexpr std::string_view numberMark = "{}";
bool isNumbered(const std::filesystem::path& path);

std::vector<std::string> leftOutBy(const Game& game, const LevelFormat& format,
                                   std::span<const LevelEntry> entries);

bool isPicture(const std::filesystem::path& path);

/// Writes levels, a project or a picture, as the extension says. A tileset that is there already is kept,
/// since the user may have repainted it. Throws InputError.
Exported exportLevels(const Game& game, std::span<const LevelEntry> entries,
                      const std::filesystem::path& path, const ExportOptions& options = {});

} // namespace tilewright::ui
