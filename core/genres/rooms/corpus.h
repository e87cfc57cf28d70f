#pragma once

#include "core/genres/rooms/roomgame.h"

#include <filesystem>

namespace tilewright {

/// One room of a corpus.
struct Segment
{
    Level level;
    Doors doors = 0;
    /// Which game of a blend it belongs to.
    int part = 0;
    /// "game/file:line:column" of its top left cell. A mirror image has that of its original.
    std::string source;
    Flips flips;
};

/// A label that the user gives a segment in place of the rule's. Without doors, the segment is left out.
struct Correction
{
    std::string source;
    std::optional<Doors> doors;

    /// "SOURCE=UL" or "SOURCE=skip".
    std::string text() const;
    static std::optional<Correction> parse(std::string_view text);
};

struct CorpusOptions
{
    /// Searched in order for each game's files. Empty for the shipped corpora.
    std::vector<std::filesystem::path> folders;
    /// Without the recipe's skipped blocks and mirror images.
    bool plain = false;
    std::vector<Correction> corrections;

    /// From the settings `corpus` and `corrections` of a training. Throws InputError.
    static CorpusOptions read(const Settings& settings);
    /// The other way round, as "name=value" changes. Those that are as usual are left out.
    std::vector<std::string> asOverrides() const;
};

/// Cuts the levels of each of a game's parts into labelled segments. A folder may be a checkout of the VGLC,
/// or hold the user's own levels. Throws InputError, also for a correction that names no segment.
std::vector<Segment> readCorpus(const RoomGame& game, const CorpusOptions& options);

} // namespace tilewright
