#pragma once

#include "app/cli/flags.h"
#include "core/formats/exporting.h"
#include "core/io/files.h"

namespace tilewright::cli {

/// Reads a file of levels, and says what of it was left out. Throws InputError.
std::vector<LevelEntry> readLevelsAloud(const Engine& engine, const std::string& file);

/// If the output is one of these files, or a level file in one of these folders, keeps a numbered copy of it
/// and says so. Throws InputError.
void backUpIfRead(const Game& game, const std::vector<std::string>& inputs, const std::string& output);

void tellOfBackups(const Exported& exported);

/// "3 playable: pushes=4", which titles a generated level.
std::string titleWithVerdict(const Game& game, std::string_view number, const Analysis& analysis);
/// Of such a title, the number alone. Any other is returned as it is.
std::string withoutVerdict(const std::string& title);

/// Sends levels to standard output or to the file that -o names, in the format that the flags ask for.
class LevelOutput
{
public:
    LevelOutput(const Game& game, const CommonFlags& common);

    bool isJson() const;
    void write(const LevelEntry& entry);
    /// Replaces the file, unless there was nothing to write.
    void finish();

private:
    const Game& m_game;
    const LevelFormat* m_format;
    std::optional<AtomicFile> m_file;
    size_t m_written = 0;
    /// For what cannot be streamed.
    std::filesystem::path m_wholeFile;
    std::vector<LevelEntry> m_held;
    /// How many of those the file had already.
    size_t m_kept = 0;
};

} // namespace tilewright::cli
