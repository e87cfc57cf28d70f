#pragma once

#include "core/game.h"

#include <filesystem>

namespace tilewright {

/// A level as files hold it.
struct LevelEntry
{
    Level level;
    std::string title;
    /// The line of the file on which the level starts. Zero if the reader does not know it.
    int line = 0;
    /// Written by the formats that have room for it. Readers leave it empty: a file's verdict is not trusted.
    std::optional<Analysis> analysis;
    /// The targets that a suggested level misses, as "metric=value".
    std::vector<std::string> missedTargets;

    /// "file:line", for messages.
    std::string placeIn(const std::string& fileName) const
    {
        return line > 0 ? fileName + ":" + std::to_string(line) : fileName;
    }
};

/// A way of storing levels as text. Dialogs and the command line draw on the same list.
class LevelFormat
{
public:
    virtual ~LevelFormat() = default;

    virtual std::string title() const = 0;
    /// In lower case, with the dot. The first is the usual one.
    virtual std::vector<std::string> extensions() const = 0;

    /// Throws an InputError that names the line and column.
    virtual std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                         const std::string& fileName) const = 0;

    /// False for a format that is only read.
    virtual bool writes() const { return true; }

    /// The text for one level, the `index`th of its file. A file is these pieces joined, so it can be
    /// streamed.
    virtual std::string write(const Game& game, const LevelEntry& entry, size_t index) const = 0;

    std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const;
};

/// Plain text first, then the game's own formats, then JSON lines.
std::vector<const LevelFormat*> formatsFor(const Game& game);

/// The format that the extension names; plain text if there is no extension. Throws InputError otherwise.
const LevelFormat& formatForWriting(const Game& game, const std::filesystem::path& path);

/// Reads a file in the format that its extension names, or else as JSON lines or plain text. Projects are
/// read too. Throws InputError if it holds no level.
std::vector<LevelEntry> readLevels(const Game& game, const std::filesystem::path& path);

/// The file itself, or all files in a folder whose extensions name a format. Throws InputError.
std::vector<std::filesystem::path> levelFilesAt(const Game& game, const std::filesystem::path& path);

/// The levels of all those files. Throws InputError.
std::vector<LevelEntry> readCollection(const Game& game, const std::filesystem::path& path);

/// Throws InputError unless the file holds exactly one level.
LevelEntry readOneLevel(const Game& game, const std::filesystem::path& path);

} // namespace tilewright
