#pragma once

#include "core/formats/levelformat.h"
#include "core/formats/rows.h"

#include <deque>

namespace tilewright {

/// Gathers the levels of someone's collection, in which one that is too large must not block the others.
class PackLevels
{
public:
    PackLevels(const Game& game, std::string fileName) : m_game(game), m_fileName(std::move(fileName)) {}

    /// The entry of a level that is too large has no cells. Throws InputError for other faults.
    LevelEntry& add(std::span<const TextRow> rows);
    std::vector<LevelEntry>& entries() { return m_entries; }

    /// The entries that have cells. The first names the others, and takes over the preface. Throws InputError
    /// if all are too large.
    std::vector<LevelEntry> finish();

private:
    const Game& m_game;
    std::string m_fileName;
    std::vector<LevelEntry> m_entries;
    /// Why each was skipped, by its index.
    std::map<size_t, std::string> m_skipped;
};

/// How LevelEntry::leftOut names a level that could not be read.
std::string skippedLevel(std::string_view title, std::string_view cause);

} // namespace tilewright
