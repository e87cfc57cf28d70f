#pragma once

#include "core/generator.h"
#include "core/pipeline/verifier.h"

namespace tilewright {

/// The ways to repair one unplayable level, among which a genre chooses. None changes a locked cell, and each
/// gives nothing if it fails.
class RepairSearch
{
public:
    /// `broken` is the sketch's level with its verdict. The search must not outlive its arguments.
    RepairSearch(const Game& game, const Sketch& sketch, const CheckedLevel& broken, std::uint64_t seed,
                 const ExecutionContext& execution)
        : m_game(game)
        , m_sketch(sketch)
        , m_broken(broken)
        , m_seed(seed)
        , m_execution(execution)
    {}

    /// What the game's own `mended` makes of it.
    std::optional<CheckedLevel> byTheGame() const;
    /// The same, without the changes that it can do without.
    std::optional<CheckedLevel> byTheGameSparingly() const;
    /// A repair that changes one cell, if there is one, and otherwise the one given.
    std::optional<CheckedLevel> orBySingleChange(std::optional<CheckedLevel> repaired) const;
    /// The repair with the fewest changes that many short searches find.
    std::optional<CheckedLevel> byLocalSearch() const;

private:
    std::optional<CheckedLevel> mendedByTheGame(Verifier& verifier) const;
    std::optional<CheckedLevel> bySingleChange() const;

    const Game& m_game;
    const Sketch& m_sketch;
    const CheckedLevel& m_broken;
    std::uint64_t m_seed;
    const ExecutionContext& m_execution;
};

} // namespace tilewright
