#pragma once

#include "compat/oldnames.h"
#include "core/genres/rooms/roomgenerator.h"
#include "generators/cvae/recipe.h"

namespace tilewright::cvae {

/// Rooms, and their labels one after another.
struct Batch
{
    std::vector<Level> rooms;
    std::vector<float> labels;
};

/// A label is the doors in the order U, D, L, R and then, in a blend, a weight for each game.
int labelLength(const RoomGame& game);
void appendLabel(std::vector<float>& labels, Doors doors, std::span<const float> blend);

/// Draws the batches of a training from a corpus.
class Dataset
{
public:
    Dataset(const RoomGame& game, std::vector<Segment> segments, const Recipe& recipe);

    const RoomGame& game() const { return m_game; }
    const Recipe& recipe() const { return m_recipe; }
    const std::vector<Segment>& segments() const { return m_segments; }

    /// Rooms that between them hold every tile that a batch can.
    std::vector<Level> specimens() const;
    Batch batchAt(int iteration, Random& random) const;

private:
    std::vector<int> choose(int iteration, Random& random) const;
    void vary(Segment& segment, Random& random) const;

    const RoomGame& m_game;
    std::vector<Segment> m_segments;
    Recipe m_recipe;
    /// The running sum of the segments' chances.
    std::vector<double> m_cumulative;
};

} // namespace tilewright::cvae
