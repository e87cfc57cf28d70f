#pragma once

#include "app/cli/flags.h"
#include "core/formats/exporting.h"
#include "core/formats/maps/writeback.h"
#include "core/formats/titles.h"
#include "core/io/files.h"

namespace tilewright::cli {

/// Reads a file of levels, and says what of it was guessed or left out. Throws InputError.
std::vector<LevelEntry> readLevelsAloud(const Engine& engine, const CommonFlags& common,
                                        const std::string& file);
void tellOfGuesses(std::span<const LevelEntry> entries, const std::string& file);

/// Whether the output is to be the map that this level came from.
bool givesMapBack(const Game& game, const CommonFlags& common, const LevelEntry& entry);
/// What to do about a change that a map cannot take.
std::string adviceOn(const Game& game, const CannotWriteBack& error);

/// Writes a whole file, and says what the user should know of it. Levels that do not fit their map go to
/// standard output instead. Throws InputError.
Exported writeLevelsAloud(const Engine& engine, const CommonFlags& common,
                          std::span<const LevelEntry> entries, ExportOptions options = {});

/// If the output is one of these files, or a level file in one of these folders, keeps a numbered copy of it
/// and says so. Throws InputError.
void backUpIfRead(const Game& game, const std::vector<std::string>& inputs, const std::string& output);

/// "3 playable: pushes=4", which titles a generated level.
std::string titleWithVerdict(const Game& game, std::string_view number, const Analysis& analysis);

/// Sends levels to standard output or to the file that -o names, in the format that the flags ask for.
class LevelOutput
{
public:
    LevelOutput(const Game& game, const CommonFlags& common);

    bool isJson() const;
    /// For a level that has been made and checked.
    std::string titleOf(int number, const LevelEntry& entry) const;
    void write(const LevelEntry& entry);
    /// Replaces the file, unless there was nothing to write.
    void finish();

private:
    const Game& m_game;
    const CommonFlags& m_common;
    const LevelFormat* m_format;
    std::optional<AtomicFile> m_file;
    size_t m_written = 0;
    /// For what cannot be streamed.
    bool m_isWholeFile = false;
    std::vector<LevelEntry> m_held;
    /// How many of those the file had already.
    size_t m_kept = 0;
};

} // namespace tilewright::cli
