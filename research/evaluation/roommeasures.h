#pragma once

#include "core/genres/rooms/roomgenerator.h"
#include "research/evaluation/twosample.h"

namespace tilewright {

// The measures of Sarkar and Cooper (2021), all on single decodings with no retry or repair.

double densityOf(const RoomGame& game, const Level& room);

/// The share of pairs of cells that are equal across the middle row and across the middle column. The
/// authors' figures slide the left half onto the right, where their text mirrors it.
enum class Halves { Slid, Mirrored };
double symmetryOf(const Level& room, Halves halves = Halves::Slid);

struct CorpusFigures
{
    int segments = 0;
    int distinct = 0;
    int tileKinds = 0;
    MeanAndDeviation density;
    MeanAndDeviation symmetry;
    MeanAndDeviation mirrorSymmetry;
    std::array<int, doorCombinations> labels{};
};

/// Of the segments of one of a game's parts.
CorpusFigures measureCorpus(const RoomGame& game, std::span<const Segment> segments, int part);

/// Shares of the rooms made with some labels.
struct LabelFigures
{
    int rooms = 0;
    /// By the door rule where a game has one, and otherwise by a random forest.
    double exact = 0;
    /// Open on at least the sides asked for.
    double admissible = 0;
    /// The same by the label rule, as far as that can judge a room alone.
    double admissibleByRule = 0;
    /// Not among the training segments.
    double novel = 0;
    double distinct = 0;
};

struct SingleGameFigures
{
    /// For the labels that the corpus has, for the others, and for all.
    LabelFigures in;
    LabelFigures out;
    LabelFigures all;
    int inLabels = 0;
    std::optional<double> classifierAccuracy;
    /// For games with doors: the share of rooms that differ from every training room in more than their
    /// doors.
    std::optional<double> novelInteriors;
    MeanAndDeviation density;
    MeanAndDeviation symmetry;
    double densityP = 0;
    double symmetryP = 0;
};

/// A blend's distances take time that grows with the square of the count.
inline int mostLatentsFor(const RoomGame& game)
{
    return game.partCount() > 1 ? 1000 : 10'000;
}

/// Tables I, IV and V. Each of `latents` vectors is decoded with all 16 labels.
SingleGameFigures measureSingleGame(const RoomGenerator& generator, int latents, std::uint64_t seed,
                                    const ExecutionContext& execution);

struct BlendFigures
{
    struct Row
    {
        RoomCode::Blend label;
        /// For each game: the share of rooms that a random forest takes for its, and their energy distance
        /// from its segments over density and symmetry.
        std::vector<double> recognised;
        std::vector<double> distances;
    };

    double classifierAccuracy = 0;
    std::vector<Row> rows;
};

/// Tables II and III, and Figure 3: a row for each game label of zeros and ones.
BlendFigures measureBlend(const RoomGenerator& generator, int latents, std::uint64_t seed,
                          const ExecutionContext& execution);

} // namespace tilewright
