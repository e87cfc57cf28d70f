#pragma once

#include "core/game.h"

#include <filesystem>

namespace tilewright {

struct MapSource;

inline constexpr size_t mostLevelsInAFile = 2'000'000;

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
    std::string notes;
    /// The moves that a file gives as a solution. Only `analysis` is proof.
    std::string solution;
    /// On a file's first level: what the file says of the whole collection.
    std::string preface;
    /// Also on the first: what the reader could not use, in a phrase each.
    std::vector<std::string> leftOut;
    /// Also on the first: what the reader guessed, in a sentence each.
    std::vector<std::string> notices;
    /// The Tiled map or LDtk project that it was read from, if any, and which of its levels it is.
    std::shared_ptr<const MapSource> map;
    std::string idInMap;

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

    /// False if a file is more than those pieces, so that only writeAll() makes one of several levels.
    virtual bool streams() const { return true; }
    virtual std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const;

    virtual bool keepsNotes() const { return false; }
    virtual bool keepsSolutions() const { return false; }

    /// Whether a text is surely of this format, whatever its file is called.
    virtual bool recognises(const Game& /*game*/, std::string_view /*text*/) const { return false; }

    /// Whether other programs write it with tiles of their own, so that folders may hold such files that are
    /// no levels.
    virtual bool isInterchange() const { return false; }

    /// Whether a file that it recognises has other content, which rewrite() keeps while it replaces the
    /// levels.
    virtual bool holdsMoreThanLevels() const { return false; }
    virtual std::string rewrite(const Game& game, std::span<const LevelEntry> entries,
                                const std::string& /*bytes*/, const std::string& /*fileName*/) const
    {
        return writeAll(game, entries);
    }
};

/// Throws InputError if one more level would be too many for a file.
void requireRoomForLevel(size_t levelsSoFar, const std::string& fileName, int line);

/// Plain text first, then the game's own formats, JSON lines, and those of other editors.
std::vector<const LevelFormat*> formatsFor(const Game& game);

/// The format of a file that exists and holds more than levels. Null for any other path.
const LevelFormat* formatToRewrite(const Game& game, const std::filesystem::path& path);

/// That format, or else the one that the extension names; plain text if there is no extension. Throws
/// InputError otherwise.
const LevelFormat& formatForWriting(const Game& game, const std::filesystem::path& path);

/// The format that the extension names, unless the text is plainly of another. Plain text by default.
const LevelFormat& formatForReading(const Game& game, const std::filesystem::path& path,
                                    std::string_view text);

/// Reads a file in that format, or a project. Throws InputError if it holds no level, or tiles whose meaning
/// would be a guess.
std::vector<LevelEntry> readLevels(const Game& game, const std::filesystem::path& path);

/// The file itself, or all files in a folder whose extensions name a format. Those of other editors count
/// only if there are no others. Throws InputError.
std::vector<std::filesystem::path> levelFilesAt(const Game& game, const std::filesystem::path& path);

/// The levels of all those files. Throws InputError.
std::vector<LevelEntry> readCollection(const Game& game, const std::filesystem::path& path);

/// Throws InputError unless the file holds exactly one level.
LevelEntry readOneLevel(const Game& game, const std::filesystem::path& path);

} // namespace tilewright
