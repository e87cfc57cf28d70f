#pragma once

#include "core/generator.h"
#include "core/genres/boards/board.h"

namespace tilewright::boards {

/// What a network is asked for.
struct Condition
{
    /// Gives the shape, and the pieces that are locked.
    Sketch sketch;
    PieceCounts counts{};

    /// The shape and the counts of a board, with nothing locked.
    static Condition of(const Level& board);
};

/// Which of eight channels are set at one place. The first says that a cell exists; the others stand for the
/// tiles with their numbers, from Blocker on. A network can set them in ways that no board has.
using Channels = std::uint8_t;
inline constexpr Channels cellChannel = 1;
inline constexpr int channelCount = NoCell;

Grid<Channels> channelsOf(const Level& board);

/// A network's own answer to a condition, in the coordinates of its sketch.
struct Drawing
{
    /// How much it favours each tile, for each place of the sketch.
    Grid<std::array<float, NoCell>> scores;
    /// All that it drew, which can reach beyond the sketch.
    Grid<Channels> channels;
    /// Where the sketch's top left corner lies among the channels.
    Cell origin;

    /// The part within the sketch, with the best of each cell's pieces, and without broken ones.
    Level board() const;
};

/// A generator of boards whose network can be examined by itself.
class BoardGenerator : public Generator
{
public:
    /// "CWGAN-GP"
    virtual std::string title() const = 0;
    virtual std::span<const Level> trainingBoards() const = 0;
    /// Boards of the corpus, with their flips, whose shapes were kept out of training.
    virtual std::span<const Level> heldOutBoards() const = 0;

    /// Throws InputError if the shape is too large for the network.
    virtual std::vector<Drawing> draw(const Condition& condition, int count, Random& random) const = 0;
    /// The critic's score for each of some drawings or boards that were made for the condition.
    virtual std::vector<float> judge(const Condition& condition, std::span<const Drawing> drawings) const = 0;
    /// A board that has exactly the condition's shape, locks and counts.
    virtual Level decode(const Condition& condition, const Drawing& drawing) const = 0;
};

} // namespace tilewright::boards
