#pragma once

#include "core/formats/tiled/tiledformat.h"

namespace tilewright {

struct ExportOptions;

/// Draws what an export needs. It stands apart so that writing levels needs no graphics library.
class Illustrator
{
public:
    virtual ~Illustrator() = default;

    /// The picture of a game's tiles that goes beside a Tiled map.
    virtual void writeTileset(const Game& game, const std::filesystem::path& path) const = 0;
    /// Writes a PNG or SVG sheet. Returns the pixels of a PNG, and an empty size for an SVG.
    virtual Size writeSheet(const Game& game, std::span<const LevelEntry> entries,
                            const std::filesystem::path& path, const ExportOptions& options) const = 0;
};

struct ExportOptions
{
    tiled::WriteOptions tiled;
    /// For pictures: the pixels of a tile, the levels in a row or zero, and whether verdicts are drawn.
    int tileSize = 48;
    int columns = 0;
    bool drawsVerdicts = false;
    /// Without one, pictures are refused, and a Tiled map comes without the picture of its tiles.
    const Illustrator* illustrator = nullptr;
    /// Whether levels that came from a Tiled map or an LDtk project go back into it, in a file of that
    /// editor. CannotWriteBack is thrown if they do not fit.
    bool keepsMaps = false;
    /// Whether such a map may get objects of a new kind, and have a shape cut into rectangles.
    bool adaptsMaps = false;
};

struct Exported
{
    /// The levels' files, and those that had to be put beside them.
    std::vector<std::filesystem::path> files;
    /// What the format has no room for.
    std::vector<std::string> leftOut;
    /// In pixels, of the last PNG sheet. Empty if none was written.
    Size pictureSize;
    /// Copies of games' files, as they were before some of their levels were replaced.
    std::vector<std::string> backups;
    /// What the designer should know of a map that was given back, in a sentence each.
    std::vector<std::string> notices;
};

/// In a file's name, it asks for one file a level and stands for the level's number.
inline constexpr std::string_view numberMark = "{}";
bool isNumbered(const std::filesystem::path& path);

std::vector<std::string> leftOutBy(const Game& game, const LevelFormat& format,
                                   std::span<const LevelEntry> entries);

/// Whether the level came from a map, and this is a file of the same editor.
bool goesBackTo(const Game& game, const LevelEntry& entry, const std::filesystem::path& path);

/// Whether they all came from one map, each from a place of its own.
bool fitIntoOneMap(std::span<const LevelEntry> entries);

/// Keeps a copy of a file as FILE.~N~, and returns that name. Throws InputError.
std::string backUp(const std::string& file);

bool isPicture(const std::filesystem::path& path);

/// Writes levels, a project or a picture, as the extension says. A tileset that is there already is kept,
/// since the user may have repainted it. Throws InputError.
Exported exportLevels(const Game& game, std::span<const LevelEntry> entries,
                      const std::filesystem::path& path, const ExportOptions& options = {});

/// For work that may leave things out. Throws InputError if the two are one file.
void refuseToReplace(const std::string& input, const std::string& output);

/// If the output is one of these files, or a level file in one of these folders, keeps a numbered copy of it
/// and returns the copy's name. Throws InputError.
std::optional<std::string> backUpIfAmong(const Game& game, const std::vector<std::string>& inputs,
                                         const std::string& output);

} // namespace tilewright
