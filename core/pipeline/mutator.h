#pragma once

#include "core/game.h"
#include "core/random.h"
#include "core/sketch.h"

namespace tilewright {

/// Makes small random edits that leave locked cells alone and keep a game's count rules.
class Mutator
{
public:
    Mutator(const Game& game, const Locks& locks, Random& random);

    /// Changes as few free cells as it can until the count rules hold. Returns whether they do. It leaves
    /// `spared` alone, and favours the cells near it.
    bool mendCounts(Level& level, std::optional<Cell> spared = {});

    /// An edit meant to mend a fault: it favours removing walls, and cells near the faults.
    std::optional<Level> loosen(const Level& level, std::span<const Cell> faults);

    /// Several edits at once that leave the solver less to search: more walls, and fewer objects.
    std::optional<Level> tighten(const Level& level);

    /// An edit that may move a metric either way.
    std::optional<Level> vary(const Level& level);

private:
    enum class Edit { RemoveSolid, AddSolid, MoveObject, RemoveObject, Retile };
    using EditWeights = std::array<double, 5>;

    std::optional<Level> mutate(const Level& level, const EditWeights& weights, std::span<const Cell> focus);
    bool apply(Edit edit, Level& level, std::span<const Cell> focus);
    std::optional<Cell> pickCell(const Level& level, TileMask tiles, std::span<const Cell> focus = {},
                                 std::optional<Cell> spared = {});

    const Game& m_game;
    CountRules m_rules;
    std::vector<Cell> m_freeCells;
    std::vector<double> m_cellWeights;
    Random& m_random;
};

} // namespace tilewright
